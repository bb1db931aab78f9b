import { createActor, type Actor, type SnapshotFrom } from 'xstate'
import { dragMachine } from '../machines/drag/dragMachine'
import type { Drag, DragVerdict } from '../machines/drag/types'
import { listenOnWindows } from '../utils/page'

/** A `dragleave`, from React or from the DOM. */
type LeaveEvent = Record<'target' | 'currentTarget' | 'relatedTarget', EventTarget | null>

/** Follows a drag across the elements of one area, and tells the drag chart. */
export interface DragTracker {
  actor: Actor<typeof dragMachine>
  hasEntered: (element: EventTarget) => boolean
  /** Returns the means to say what is being dragged, which does nothing once the drag has left. */
  enter: (element: EventTarget) => (drag: Drag) => void
  /** Returns whether the drag has left the whole area. */
  leave: (event: LeaveEvent) => boolean
  end: () => void
  watchForEnd: () => () => void
}

const DRAG_ENDINGS = ['drop', 'dragend', 'mousemove']

export function createDragTracker(): DragTracker {
  const actor = createActor(dragMachine).start()
  // The browser enters the next element before it leaves the last, so the area is left when none remains.
  let entered: Node[] = []

  function end(): void {
    entered = []
    actor.send({ type: 'leave' })
  }

  return {
    actor,
    end,
    hasEntered: (element) => entered.includes(element as Node),
    enter(element) {
      // Leaving replaces the list, which tells a late answer from one about this visit.
      const visit = entered
      visit.push(element as Node)
      return (drag) => {
        if (visit !== entered) return
        actor.send({ type: 'enter' })
        actor.send({ type: 'identify', drag })
      }
    },
    leave({ target, currentTarget, relatedTarget }) {
      const index = entered.indexOf(target as Node)
      if (index >= 0) entered.splice(index, 1)
      // Safari gives no relatedTarget, and an element that was removed under the pointer is never left.
      const candidates = [relatedTarget as Node | null, ...entered]
      const isStillInside = candidates.some((node) => node?.nodeType && (currentTarget as Node | null)?.contains(node))
      if (!isStillInside) end()
      return !isStillInside
    },
    // A drag can end without a word to the area. No mouse event fires during one, so the first shows that it is over.
    watchForEnd: () => listenOnWindows(entered[0]?.ownerDocument ?? undefined, DRAG_ENDINGS, end),
  }
}

/** What a drop would do. There is no verdict while nothing is over the area. */
export function verdictOf({ value }: SnapshotFrom<typeof dragMachine>): DragVerdict | undefined {
  return value === 'idle' ? undefined : (value.over as DragVerdict)
}
