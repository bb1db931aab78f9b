import { useEffect, type RefObject } from 'react'
import { isFileAccepted, type Accept, type WithAcceptOption } from '../utils/accept'
import { report } from '../utils/callApp'
import { isTextPaste, readFiles, type Gathered } from '../utils/filesFromEvent'
import { isPasteAimedAt } from '../utils/page'
import { useLatest } from './useLatest'
import { useOtherDocument } from './useOtherDocument'

export interface PasteOptions {
  /** Called with the pasted files that `accept` allows, if there are any. */
  onPaste: (files: File[]) => void
  /** @default every file */
  accept?: Accept
  /** @default true */
  enabled?: boolean
  /**
   * Takes a paste only while the focus is in this element.
   * @default the whole document
   */
  targetRef?: RefObject<Element | null>
}

/** Takes files from the clipboard. Each paste goes to one listener, and text pasted into a field is left alone. */
export function usePaste(options: WithAcceptOption<PasteOptions>): void {
  const { enabled = true, targetRef } = options
  const latest = useLatest(options)
  const otherDocument = useOtherDocument(() => targetRef?.current)

  useEffect(() => {
    if (!enabled) return undefined
    let isListening = true
    const listener = (event: Event): void => {
      if (event.defaultPrevented || isTextPaste(event) || (targetRef && !isPasteAimedAt(targetRef.current, event)))
        return
      const deliver = ({ files }: Gathered): void => {
        const accepted = files.filter((file) => isFileAccepted(file, latest.current.accept))
        if (!isListening || accepted.length === 0) return
        event.preventDefault()
        latest.current.onPaste(accepted)
      }
      const gathered = readFiles(event)
      if (!('then' in gathered)) return deliver(gathered)
      event.preventDefault()
      gathered.then(deliver).catch(report)
    }
    // The root element hears a paste before the document, so a focused target wins over a page-wide listener.
    const source = targetRef ? (otherDocument ?? document).documentElement : document
    source.addEventListener('paste', listener)
    return () => {
      isListening = false
      source.removeEventListener('paste', listener)
    }
  }, [enabled, targetRef, otherDocument, latest])
}
