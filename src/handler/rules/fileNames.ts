// The names that a file gets: in its key, for its downloads, and as the app is told.

/** Up to two, for `.tar.gz`. */
const EXTENSION = /(?:\.[a-z\d]{1,16}){1,2}$/i

/** In bytes. Both keep a name within what file systems take. */
const LONGEST_STEM = 200
const LONGEST_NAME = 255

/** Controls would end a header, and marks of direction can hide the real extension. */
const UNSAFE_IN_DOWNLOAD = /[\p{Cc}\p{Bidi_Control}\p{Surrogate}]/gu

const DRIVE = /^([a-z]):/i

function split(path: string): { stem: string; extension: string } {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
  const extension = EXTENSION.exec(name)?.[0] ?? ''
  return { stem: name.slice(0, name.length - extension.length), extension }
}

function cutToBytes(text: string, most: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(most)).read)
}

/** ASCII letters and digits, and the extension. Some buckets, such as Supabase's, take no other letters in a key. */
export function nameForKey(path: string): string {
  const { stem, extension } = split(path)
  const unaccented = stem.normalize('NFKD').replace(/\p{M}/gu, '')
  const safe = unaccented.replace(/[^a-z\d.-]+/gi, '_').slice(0, LONGEST_STEM)
  return (safe.replace(/\.+/g, '.').replace(/^[._-]+|[._]+$/g, '') || 'file') + extension
}

/** The name as the person knows it, as far as a file system could hold it. */
export function nameForDownload(path: string): string {
  const { stem, extension } = split(path)
  return cutToBytes(stem.replace(UNSAFE_IN_DOWNLOAD, '_'), LONGEST_NAME - extension.length) + extension
}

/** A name or path that an app can join to a folder, on any system, and stay within it. */
export function safePath(path: string): string {
  return path
    .split(/[/\\]/)
    .map((segment) => nameForDownload(segment).replace(DRIVE, '$1_'))
    .filter((segment) => !/^[. ]*$/.test(segment))
    .join('/')
}
