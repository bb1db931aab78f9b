/** In bytes. File systems take no longer name, and a key stays well under S3's 1,024 bytes. */
export const LONGEST_PREFIX = 255

/** URLs resolve `.` and `..`, and some servers merge slashes. */
export const isPlainSegment = (segment: string): boolean => !['', '.', '..'].includes(segment)

export function isUsablePrefix(prefix: string): boolean {
  if (prefix === '') return true
  if (new TextEncoder().encode(prefix).length > LONGEST_PREFIX || /[\p{C}\\]/u.test(prefix)) return false
  return prefix.replace(/\/$/, '').split('/').every(isPlainSegment)
}

export const asPrefix = (folder: string): string => (folder === '' || folder.endsWith('/') ? folder : `${folder}/`)

/** A leading dot marks the handler's own folders. Windows reads a colon as a drive, and drops a last dot or space. */
const RESERVED = /(^|\/)\.|:|[. ](\/|$)/

/** Whether `beforeUpload` may put a file there. Apps build folders from what users send. */
export function isUsableFolder(folder: unknown): folder is string {
  return typeof folder === 'string' && isUsablePrefix(folder) && !RESERVED.test(folder)
}
