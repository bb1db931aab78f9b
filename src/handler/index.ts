export { createUploadHandler } from './createUploadHandler'
export { toNodeHandler } from './http/toNodeHandler'
export type { UploadStorage } from './storage/Store'
export type { NewUpload, Upload, UploadHandler, UploadHandlerOptions } from './types'
