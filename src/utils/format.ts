const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB', 'EB', 'ZB', 'YB']

/** A size in steps of 1024, such as `512bytes`, `1.5kB` or `12MB`, as react-dropzone-uploader writes it. */
export function formatBytes(bytes: number): string {
  let size = bytes
  let step = 0
  while (size >= 1024 && step < UNITS.length - 1) {
    size /= 1024
    step++
  }
  return `${size.toFixed(step > 0 && size < 10 ? 1 : 0)}${UNITS[step]}`
}

/**
 * A file's name as it is safe to show or speak. The invisible characters that steer the direction of text are left out,
 * since they can make `exe` look like `pdf`. Line breaks and other control characters become spaces.
 */
export function displayName(name: string): string {
  return name.replace(/\p{Bidi_Control}/gu, '').replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
}

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0')

/** A length of time as `mm:ss`, or `hh:mm:ss` from one hour. Empty when the length is unknown. */
export function formatDuration(seconds: number): string {
  const isKnown = seconds >= 0 && seconds < Infinity
  if (!isKnown) return ''
  const withinHour = `${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`
  return seconds < 3600 ? withinHour : `${twoDigits(seconds / 3600)}:${withinHour}`
}
