export { acceptPatternsToInputAccept, accepts, isFileAccepted, type Accept, type AcceptPattern } from './accept'
export { getFilesFromEvent } from './filesFromEvent'
export { formatBytes, formatDuration } from './format'
export type { FileError, FileErrorCode, FileRejection, FileValidator } from './rules'
