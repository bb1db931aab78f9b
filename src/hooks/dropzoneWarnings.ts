import { useEffect, useState } from 'react'
import { warnOfUnknownOptions, warnOnce } from '../utils/development'
import { warnOfMissingValues } from '../utils/missingValues'

const LAYER = "'machine-dropzone/react-dropzone'"
const USE_LAYER = "It belongs to react-dropzone: import from 'machine-dropzone/react-dropzone'."

const KNOWN_OPTIONS = [
  'accept',
  'capture',
  'directory',
  'disabled',
  'dropTarget',
  'maxFileSize',
  'maxFiles',
  'maxSize',
  'minFileSize',
  'minSize',
  'multiple',
  'noClick',
  'noDrag',
  'onDrop',
  'onDropEmpty',
  'onDropRejected',
  'preventDropOnDocument',
  'validator',
]

function adviceOnOptions(): Record<string, string> {
  const orLayer = (ours: string): string => `${ours}, or import from ${LAYER}.`
  return {
    onDropAccepted: orLayer('Use `onDrop`'),
    noKeyboard: orLayer('Use `noClick`, which also turns off the keys'),
    noPaste: orLayer('It takes no paste unless you add `usePaste`. Remove the option'),
    onDragEnter: orLayer('Pass it to `getRootProps`'),
    onDragOver: orLayer('Pass it to `getRootProps`'),
    onDragLeave: orLayer('Pass it to `getRootProps`'),
    autoFocus: USE_LAYER,
    getErrorMessage: USE_LAYER,
    getFilesFromEvent: USE_LAYER,
    noDragEventsBubbling: USE_LAYER,
    onError: USE_LAYER,
    onFileDialogCancel: USE_LAYER,
    onFileDialogOpen: USE_LAYER,
    useFsAccessApi: USE_LAYER,
    maxSizeBytes: 'Use `maxSize`.',
    minSizeBytes: 'Use `minSize`.',
    validate: 'Use `validator`.',
    adapter: 'Pass it to `useUploader`.',
    endpoint: 'Pass it to `useUploader`.',
    getUploadParams: 'Pass it to `useUploader`.',
  }
}

const REACT_DROPZONE_VALUES = [
  'acceptedFiles',
  'clearFiles',
  'dragFileRejections',
  'fileRejections',
  'inputRef',
  'isDragGlobal',
  'isDragUnknown',
  'isFileDialogActive',
  'isFocused',
  'isProcessing',
  'removeFile',
  'rootRef',
]

interface Suspects {
  accept?: unknown
  maxFiles?: number
  onDrop?: (files: File[]) => void
  onDropRejected?: (rejections: []) => void
}

/** Speaks up where a program that was written for react-dropzone would fail without a word. For development only. */
export function useDropzoneWarnings(options: Suspects, returned: object): void {
  warnOfUnknownOptions(options, { owner: 'useDropzone', known: KNOWN_OPTIONS, advice: adviceOnOptions() })
  warnOfMissingValues(
    returned,
    'useDropzone',
    Object.fromEntries(REACT_DROPZONE_VALUES.map((name) => [name, USE_LAYER])),
  )
  if (Array.isArray(options.accept) && options.accept.some((entry) => entry?.accept)) {
    warnOnce(`useDropzone takes no groups as \`accept\`. Merge them into one object, or import from ${LAYER}.`)
  }
  if ((options.onDrop?.length ?? 0) > 1) {
    warnOnce(`useDropzone gives \`onDrop\` only the accepted files. Add \`onDropRejected\`, or import from ${LAYER}.`)
  }
  if ((options.onDropRejected?.length ?? 0) > 1) {
    warnOnce(`useDropzone gives \`onDropRejected\` no event. For that, import from ${LAYER}.`)
  }

  // A limit that comes down to 0 later is meant: the app counts the places that are left.
  const [startsFull] = useState(options.maxFiles === 0)
  useEffect(() => {
    if (!startsFull) return
    warnOnce(`useDropzone refuses every file with \`maxFiles: 0\`. For no limit, leave it out or import from ${LAYER}.`)
  }, [startsFull])
}
