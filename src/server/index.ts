export { createS3Handler } from './createS3Handler'
export type { S3CompletedUpload, S3HandlerOptions } from './options'
export { toNodeHandler } from '../handler/http/toNodeHandler'
