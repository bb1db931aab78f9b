/** A size in steps of 1024, such as `512bytes`, `1.5kB` or `12MB`. */
export function formatBytes(bytes: number): string {
  let size = bytes
  let step = 0
  for (; size >= 1024 && step < 8; step++) size /= 1024
  return size.toFixed(step && size < 10 ? 1 : 0) + (step ? `${'kMGTPEZY'[step - 1]}B` : 'bytes')
}

/** The same with a space before the unit, for our own words. `formatBytes` must match react-dropzone-uploader's. */
export function formatSize(bytes: number): string {
  return bytes === 1 ? '1 byte' : formatBytes(bytes).replace(/[a-z]/i, ' $&')
}

/** A length of time as `mm:ss`, or `hh:mm:ss` from one hour. Empty when the length is unknown. */
export function formatDuration(seconds: number): string {
  if (!(seconds >= 0 && seconds < Infinity)) return ''
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .slice(seconds < 3600 ? 1 : 0)
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':')
}
