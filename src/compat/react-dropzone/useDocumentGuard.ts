import { useEffect } from 'react'
import { ignoreDrag } from '../../utils/dropEffect'
import { listenOn } from '../../utils/page'

/** Unlike our own `preventDropOnDocument`, this holds back links and text too, and is done before the window hears. */
export function useDocumentGuard(enabled: boolean, otherDocument: Document | undefined): void {
  useEffect(() => {
    if (!enabled) return undefined
    // A function of its own, or one zone's clean-up would remove another's listener.
    return listenOn([document, otherDocument], ['dragover', 'drop'], (event: DragEvent) => ignoreDrag(event))
  }, [enabled, otherDocument])
}
