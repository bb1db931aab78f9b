import type { DraggedItem } from '../machines/drag/types'
import type { Accept } from '../utils/accept'
import { callApp, report } from '../utils/callApp'
import { claimDrag, type DropEvent, type Outcome } from '../utils/dropEffect'
import { getFilesFromEvent, isTextDrag } from '../utils/filesFromEvent'
import { isInDisabledFieldset } from '../utils/page'
import { verdictOf, type DragTracker } from './dragTracker'

type ZoneEvent = DropEvent & Pick<DragEvent, 'currentTarget' | 'relatedTarget'>

type Items = ArrayLike<DraggedItem>

export interface DragOptionsFor<TEvent> {
  accept?: Accept
  /** How many more files the zone can take. */
  room: number
  disabled?: boolean
  getItems?: (event: TEvent) => Items | Promise<Items>
  /** Also called for a drop that holds no file. */
  onDrop: (event: TEvent) => void
}

export type DragHandlersFor<TEvent> = Record<
  'onDragEnter' | 'onDragOver' | 'onDragLeave' | 'onDrop',
  (event: TEvent) => void
>

// Drag events bubble on, so that the app and outer zones see them, but only the innermost zone takes a drop.
const takenDrops = new WeakSet<object>()

/** How many files one drop or pick may bring. */
export function roomFor(multiple: boolean, maxFiles: number | undefined): number {
  return Math.min(multiple ? Infinity : 1, maxFiles ?? Infinity)
}

/** What a drop would come to, by the drag chart's verdict. */
export function outcomeOf({ actor }: DragTracker): Outcome {
  return verdictOf(actor.getSnapshot()) === 'reject' ? 'ignored' : 'taken'
}

/** The handlers that tell a tracker of the drags over a zone. They read the options anew for each event. */
export function createDragHandlers<TEvent extends ZoneEvent>(
  tracker: DragTracker,
  getOptions: () => DragOptionsFor<TEvent>,
): DragHandlersFor<TEvent> {
  const isDisabled = (event: TEvent): boolean =>
    getOptions().disabled || isInDisabledFieldset(event.currentTarget as Element)

  function enter(event: TEvent): void {
    const { accept, room, getItems = getFilesFromEvent } = getOptions()
    if (tracker.hasEntered(event.target!)) return
    const tellChart = tracker.enter(event.target!)
    if (tracker.actor.getSnapshot().matches('over')) return
    tracker.actor.send({ type: 'enter' })
    const identify = (found: Items = []): void => {
      // Items go blank once the event has been handled.
      const items = Array.from(found, (item) => (item.name ? item : { kind: item.kind, type: item.type }))
      tellChart({ items, accept, room })
    }
    const found = callApp(() => getItems(event))
    if (found && 'then' in found) found.then(identify).catch(report)
    else identify(found)
  }

  function hover(event: TEvent): void {
    if (isTextDrag(event)) return tracker.end()
    if (isDisabled(event)) return claimDrag(event, 'forbidden')
    enter(event)
    claimDrag(event, outcomeOf(tracker))
  }

  return {
    onDragEnter: hover,
    onDragOver: hover,
    onDragLeave: tracker.leave,
    onDrop(event) {
      tracker.end()
      if (isTextDrag(event)) return
      if (isDisabled(event)) return claimDrag(event, 'forbidden')
      claimDrag(event, 'taken')
      const drop: Partial<Event> = event.nativeEvent ?? event
      if (takenDrops.has(drop)) return
      // An event that a test hands to the handler does not bubble, and may be used again.
      if (drop.eventPhase) takenDrops.add(drop)
      getOptions().onDrop(event)
    },
  }
}
