import { nameForKey } from '../handler/rules/fileNames'
import { isPlainSegment } from '../handler/rules/folders'
import { sha256Hex } from '../utils/hex'
import { Refusal } from '../handler/http/replies'

/*
 * A key is `<prefix><user>/<uuid>-<size>/<name>`. S3 ties an upload to its key, so the size that was stated at creation
 * cannot be changed afterwards, and the handler needs neither a database nor a secret to remember it.
 */

/** MinIO keeps each segment as a file name. With this limit, the prefix's and the name's, a key also stays under S3's 1,024 bytes. */
const LONGEST_SEGMENT = 255

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}'
/** Earlier releases kept the letters of any script in the name. */
const KEY_IN_FOLDER = new RegExp(`^${UUID}-(0|[1-9]\\d{0,15})/(?!\\.)[\\p{L}\\p{M}\\p{N}._-]{1,255}$`, 'u')
/** What backends copied from the example made, before there was a handler. */
const BARE_KEY_IN_FOLDER = new RegExp(`^${UUID}$`)

const LONE_SURROGATE = /\p{Surrogate}/u

function encodedId(user: string): string | undefined {
  return isPlainSegment(user) && !LONE_SURROGATE.test(user) ? encodeURIComponent(user) : undefined
}

/** An id that cannot be a segment is hashed. No encoded id has a `=`, so no two users share a folder. */
async function folderOf(prefix: string, user: string): Promise<string> {
  const encoded = encodedId(user)
  if (encoded && encoded.length <= LONGEST_SEGMENT) return `${prefix}${encoded}/`
  // As JSON, since UTF-8 would make all lone surrogates the same.
  return `${prefix}sha256=${await sha256Hex(new TextEncoder().encode(JSON.stringify(user)))}/`
}

export async function newKey(prefix: string, user: string, file: { name: string; size: number }): Promise<string> {
  return `${await folderOf(prefix, user)}${crypto.randomUUID()}-${file.size}/${nameForKey(file.name)}`
}

/** Refuses a key that is not this user's. Gives the size stated at its creation, which a bare key does not hold. */
export async function readOwnKey(prefix: string, user: string, key: string): Promise<{ createdSize?: number }> {
  const within = (folder: string): string => (key.startsWith(folder) ? key.slice(folder.length) : '')
  const size = KEY_IN_FOLDER.exec(within(await folderOf(prefix, user)))?.[1]
  if (size) return { createdSize: Number(size) }
  const encoded = encodedId(user)
  if (encoded && BARE_KEY_IN_FOLDER.test(within(`${prefix}${encoded}/`))) return {}
  throw new Refusal(403, 'That upload is not yours.')
}
