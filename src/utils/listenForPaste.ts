import { listenOn } from './page'

/**
 * Hears each paste at `end`, or where something around the zone stops it on its way there. Capturing it would be
 * simpler, but the app's own handlers must run first. A paste that is stopped inside the zone is left alone.
 */
export function listenForPaste(
  end: Document | Element,
  getZone: () => Element | null,
  listener: (event: ClipboardEvent) => void,
): () => void {
  let undos: (() => void)[] = []

  function stopFollowing(): void {
    for (const undo of undos) undo()
    undos = []
  }

  function hear(event: ClipboardEvent): void {
    stopFollowing()
    listener(event)
  }

  function follow(paste: ClipboardEvent): void {
    stopFollowing()
    if (paste.cancelBubble) return listener(paste)
    const path = paste.composedPath()
    const around = path.slice(Math.max(0, path.indexOf(getZone()!)))
    const hearIfStopped = (event: ClipboardEvent): void => {
      if (event === paste && event.cancelBubble) hear(event)
    }
    // Added only now, these come after the app's listeners on each element.
    const before = around.slice(0, Math.max(0, around.indexOf(end)))
    undos = [listenOn(before, ['paste'], hearIfStopped), listenOn([...before, end], ['paste'], hearIfStopped, true)]
  }

  const listeners = [listenOn([end.ownerDocument ?? end], ['paste'], follow, true), listenOn([end], ['paste'], hear)]
  return () => [stopFollowing, ...listeners].forEach((undo) => undo())
}
