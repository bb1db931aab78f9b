'use client'

import { useDropzone, usePaste, type DropzoneOptions, type DropzoneState, type FileRejection } from 'machine-dropzone'
import { useRef, useState, type RefObject } from 'react'

export interface FileIntakeOptions extends Omit<DropzoneOptions, 'onDropRejected' | 'onDropEmpty'> {
  /** Takes a paste while the focus is in this element. Without it, a paste anywhere on the page is taken. */
  pasteTarget?: RefObject<Element | null>
}

interface Problems {
  rejections: FileRejection[]
  /** Why a drop or a paste brought no file. */
  notice?: string
}

export interface FileIntake extends DropzoneState, Problems {
  clearProblems: () => void
}

const NO_PROBLEMS: Problems = { rejections: [] }

/** Hands pasted files to the input, so that they get the same checks as picked ones. */
function pick(input: HTMLInputElement, files: File[]): void {
  const picked = new DataTransfer()
  for (const file of files) picked.items.add(file)
  input.files = picked.files
  input.dispatchEvent(new Event('change', { bubbles: true }))
}

/** `useDropzone` that also takes a paste, and remembers what was wrong with the latest files. */
export function useFileIntake({ pasteTarget, onDrop, ...options }: FileIntakeOptions): FileIntake {
  const input = useRef<HTMLInputElement>(null)
  const [problems, setProblems] = useState(NO_PROBLEMS)
  const clearProblems = (): void => setProblems(NO_PROBLEMS)
  const showNotice = (notice: string): void => setProblems({ rejections: [], notice })

  const zone = useDropzone({
    ...options,
    onDrop(files) {
      clearProblems()
      onDrop(files)
    },
    // Called after `onDrop`, so that some files can be taken and the others named.
    onDropRejected: (rejections) => setProblems({ rejections }),
    onDropEmpty: () => showNotice('No file was found. Save it as a file, then add it'),
  })
  const paste = usePaste({
    enabled: !options.disabled,
    targetRef: pasteTarget,
    onPaste: (files) => input.current && pick(input.current, files),
    onError: ({ message }) => showNotice(message),
  })

  return {
    ...zone,
    ...problems,
    getInputProps: (own) => zone.getInputProps({ ...own!, ref: input }),
    isReading: zone.isReading || paste.isReading,
    clearProblems,
  }
}
