export { Dropzone, type DropzoneProps } from './Dropzone'
export { FileList, type FileListItemContext, type FileListProps } from './FileList'
export { UploadTrigger, type UploadTriggerContext, type UploadTriggerProps } from './UploadTrigger'
