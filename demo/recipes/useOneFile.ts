import { useDropzone, usePaste, type DropzoneOptions, type FileRejection } from 'machine-dropzone'
import { useState, type ComponentProps } from 'react'

type Rules = Pick<DropzoneOptions, 'accept' | 'maxFileSize' | 'validator'>

interface OneFileZone {
  rootProps: ComponentProps<'div'>
  inputProps: ComponentProps<'input'>
  rejections: FileRejection[]
}

/** Hands pasted files to the input, so that the zone checks them as it does picked ones. */
function pick(input: HTMLInputElement, files: File[]): void {
  const picked = new DataTransfer()
  for (const file of files) picked.items.add(file)
  input.files = picked.files
  input.dispatchEvent(new Event('change', { bubbles: true }))
}

/** A zone for one file at a time, which may also be pasted anywhere on the page. */
export function useOneFile(rules: Rules, onFile: (file: File) => void): OneFileZone {
  const [input, setInput] = useState<HTMLInputElement | null>(null)
  const [rejections, setRejections] = useState<FileRejection[]>([])
  const { getRootProps, getInputProps, isDragActive } = useDropzone({
    ...rules,
    multiple: false,
    onDrop([file]) {
      setRejections([])
      onFile(file!)
    },
    // Called after `onDrop`, so that of two files one is taken, and the other is named.
    onDropRejected: setRejections,
  })
  usePaste({ onPaste: (files) => pick(input!, files) })
  return {
    rootProps: getRootProps({ 'data-active': isDragActive }),
    inputProps: getInputProps({ ref: setInput }),
    rejections,
  }
}
