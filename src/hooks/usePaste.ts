import { useEffect, type RefObject } from 'react'
import { isFileAccepted, patternsOf, type Accept, type WithAcceptOption } from '../utils/accept'
import type { Gathered } from '../utils/filesFromEvent'
import { listenForPaste } from '../utils/listenForPaste'
import { isPasteAimedAt, listenOn } from '../utils/page'
import { errorsOf, readPaste } from '../utils/readPaste'
import type { FileError } from '../utils/rules'
import { useLatest } from './useLatest'
import { useOtherDocument } from './useOtherDocument'
import { useTrackedReads } from './useTrackedReads'

export interface PasteOptions {
  /** Called with the pasted files that `accept` allows, if there are any. */
  onPaste: (files: File[]) => void
  /** Called for a picture that is only a link (`linked-picture`), and for what cannot be read (`file-unreadable`). */
  onError?: (error: FileError) => void
  /**
   * The allowed types and extensions.
   * @default every file
   * @manual docs/reference/validation.md#file-types
   */
  accept?: Accept
  /**
   * With `false`, it does not listen.
   * @default true
   */
  enabled?: boolean
  /**
   * Takes a paste only while the focus is in this element, even if an element around it stops the event.
   * @default the whole document
   */
  targetRef?: RefObject<Element | null>
}

/** Takes files from the clipboard. Each paste goes to one listener, and text pasted into a field is left alone. */
export function usePaste(options: WithAcceptOption<PasteOptions>): {
  /** A pasted folder is being read. */
  isReading: boolean
} {
  const { enabled = true, targetRef } = options
  const latest = useLatest(options)
  const otherDocument = useOtherDocument(() => targetRef?.current)
  const [reads, isReading] = useTrackedReads()

  useEffect(() => {
    if (!enabled) return undefined
    let isListening = true

    function deliver(event: ClipboardEvent, gathered: Gathered): void {
      const { accept, onPaste, onError } = latest.current
      const accepted = gathered.files.filter((file) => isFileAccepted(file, accept))
      const errors = onError ? errorsOf(gathered) : []
      if (!isListening || accepted.length + errors.length === 0) return
      event.preventDefault()
      if (accepted.length > 0) onPaste(accepted)
      for (const error of errors) onError?.(error)
    }

    function listener(event: ClipboardEvent): void {
      if (event.defaultPrevented || (targetRef && !isPasteAimedAt(targetRef.current, event))) return
      const read = readPaste(event, patternsOf(latest.current.accept), () => isListening)
      if (read instanceof Promise) event.preventDefault()
      if (read) reads.whenRead(read, (gathered) => deliver(event, gathered))
    }

    // The root element hears a paste before the document, so a focused target wins over a page-wide listener.
    const stopListening = targetRef
      ? listenForPaste((otherDocument ?? document).documentElement, () => targetRef.current, listener)
      : listenOn([document], ['paste'], listener)
    return () => {
      isListening = false
      stopListening()
    }
  }, [enabled, targetRef, otherDocument, latest, reads])

  return { isReading }
}
