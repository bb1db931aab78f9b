import { useEffect } from 'react'
import { ignoreDrag } from '../utils/dropEffect'
import { holdsFiles } from '../utils/filesFromEvent'
import { listenOnWindows } from '../utils/page'

/** Keeps the browser from opening a file that is dropped beside a zone. File inputs still take theirs. */
export function usePreventDropOnDocument(enabled: boolean | undefined, otherDocument: Document | undefined): void {
  useEffect(() => {
    if (!enabled) return undefined
    // A function of its own, or one zone's clean-up would remove another's listener.
    return listenOnWindows(otherDocument, ['dragover', 'drop'], (event: DragEvent) => {
      if (holdsFiles(event)) ignoreDrag(event)
    })
  }, [enabled, otherDocument])
}
