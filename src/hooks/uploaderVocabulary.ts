import type { Vocabulary } from '../utils/development'
import type { UploaderOptions } from './uploaderTypes'

/** The types see to it that no option is missing. */
const OPTIONS: Record<keyof UploaderOptions, true> = {
  accept: true,
  adapter: true,
  autoUpload: true,
  concurrency: true,
  duplicates: true,
  editor: true,
  getUploadParams: true,
  inspect: true,
  keepAwake: true,
  maxFiles: true,
  maxFileSize: true,
  maxRetries: true,
  maxSizeBytes: true,
  maxTotalBytes: true,
  minFileSize: true,
  minSizeBytes: true,
  multiple: true,
  onAllComplete: true,
  onFileAdded: true,
  onFileRemoved: true,
  onUploadError: true,
  onUploadProgress: true,
  onUploadStart: true,
  onUploadSuccess: true,
  overflow: true,
  persist: true,
  persistFiles: true,
  previewTypes: true,
  retryDelay: true,
  stallTimeout: true,
  storedFiles: true,
  timeout: true,
  transform: true,
  uploader: true,
  validate: true,
  validator: true,
  warnOnLeave: true,
}

/** For warnings in development. */
export const uploaderVocabulary = (): Vocabulary => ({
  owner: 'useUploader',
  known: Object.keys(OPTIONS),
  advice: {
    maxSize: 'Use `maxSizeBytes`.',
    minSize: 'Use `minSizeBytes`.',
    initialFiles: 'Call `addFiles`.',
    onChangeStatus: 'Use `onUploadSuccess`, `onUploadError` and the like.',
    onDrop: 'Use `onFileAdded`, or pass it to `useDropzone`.',
    onDropAccepted: 'Use `onFileAdded`.',
    onDropRejected: 'Read `rejections`.',
  },
})
