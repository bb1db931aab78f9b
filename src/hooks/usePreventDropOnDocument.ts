import { useEffect } from 'react'

/** Keeps the browser from opening a file that is dropped beside a zone. File inputs still take theirs. */
export function usePreventDropOnDocument(enabled: boolean | undefined): void {
  useEffect(() => {
    if (!enabled) return undefined
    const types = ['dragover', 'drop'] as const
    const prevent = (event: DragEvent): void => {
      const isFileInput = (event.target as Element).matches?.('input[type=file]')
      if (event.dataTransfer?.types?.includes('Files') && !isFileInput) event.preventDefault()
    }
    for (const type of types) window.addEventListener(type, prevent)
    return () => {
      for (const type of types) window.removeEventListener(type, prevent)
    }
  }, [enabled])
}
