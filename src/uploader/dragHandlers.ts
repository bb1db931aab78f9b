import type { DraggedItem } from '../machines/drag/types'
import type { Accept } from '../utils/accept'
import { callApp, report } from '../utils/callApp'
import { getFilesFromEvent } from '../utils/filesFromEvent'
import { isInDisabledFieldset } from '../utils/page'
import type { DragTracker } from './dragTracker'

/** A drag event, from React or from the DOM. */
interface ZoneEvent extends Pick<
  DragEvent,
  'target' | 'currentTarget' | 'relatedTarget' | 'dataTransfer' | 'preventDefault'
> {
  nativeEvent?: Event
}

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

/** The values of `effectAllowed` that leave out a copy. */
const NO_COPY_EFFECTS = ['move', 'link', 'linkMove']

/** How many files one drop or pick may bring. */
export function roomFor(multiple: boolean, maxFiles: number | undefined): number {
  return Math.min(multiple ? Infinity : 1, maxFiles ?? Infinity)
}

/** Chooses the cursor. Asking for a copy cancels the drop where the source allows none, as in Chrome's downloads. */
export function showDropEffect(event: ZoneEvent, effect: 'copy' | 'none'): void {
  const transfer = event.dataTransfer
  if (transfer && !NO_COPY_EFFECTS.includes(transfer.effectAllowed)) transfer.dropEffect = effect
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
    // Also when disabled: the browser would otherwise open a dropped file in place of the page.
    event.preventDefault()
    if (isDisabled(event) || tracker.hasEntered(event.target!)) return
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

  return {
    onDragEnter: enter,
    onDragOver(event) {
      enter(event)
      showDropEffect(event, isDisabled(event) ? 'none' : 'copy')
    },
    onDragLeave: tracker.leave,
    onDrop(event) {
      event.preventDefault()
      tracker.end()
      const drop = event.nativeEvent ?? event
      if (isDisabled(event) || takenDrops.has(drop)) return
      takenDrops.add(drop)
      getOptions().onDrop(event)
    },
  }
}
