import { useEffect, useMemo, useState, type DragEvent as ReactDragEvent } from 'react'
import type { DragHandlersFor } from '../uploader/dragHandlers'
import { listenOnPage, type WindowTarget } from '../uploader/windowTarget'
import { check } from '../utils/check'
import type { DragHandlers } from './useDrag'
import { useLatest } from './useLatest'

export type DropTarget = 'zone' | 'window'

interface Setup extends Pick<WindowTarget, 'tracker' | 'isShut' | 'onPaste'> {
  dropTarget: DropTarget | undefined
  disabled: boolean | undefined
  /** The zone's document, if it is not the app's. */
  otherDocument: Document | undefined
}

/** With `dropTarget="window"`, gives the zone's handlers the whole page. Returns those that are left for its root. */
export function useWindowTarget(handlers: DragHandlers, setup: Setup): DragHandlers {
  const { dropTarget, disabled, tracker, otherDocument } = setup
  check(!dropTarget || dropTarget === 'zone' || dropTarget === 'window', 'dropTarget', "must be 'zone' or 'window'")
  const isOn = dropTarget === 'window' && !disabled
  const latest = useLatest(setup)
  const [seen] = useState(() => new WeakSet<Event>())

  useEffect(() => {
    if (!isOn) return undefined
    // They read only what a DOM event has too.
    const forPage = handlers as DragHandlersFor<never> as DragHandlersFor<DragEvent>
    return listenOnPage(otherDocument ?? document, {
      tracker,
      handlers: forPage,
      seen,
      isShut: () => latest.current.isShut(),
      onPaste: (event) => latest.current.onPaste(event),
    })
  }, [isOn, otherDocument, tracker, handlers, seen, latest])

  return useMemo(() => {
    if (!isOn) return handlers
    const noting = (handler: DragHandlers['onDrop']) => (event: ReactDragEvent<HTMLElement>) => {
      seen.add(event.nativeEvent ?? event)
      handler(event)
    }
    const { onDragEnter, onDragOver, onDrop } = handlers
    // A drag that leaves the root is still over the page.
    return {
      onDragEnter: noting(onDragEnter),
      onDragOver: noting(onDragOver),
      onDrop: noting(onDrop),
      onDragLeave() {},
    }
  }, [isOn, handlers, seen])
}
