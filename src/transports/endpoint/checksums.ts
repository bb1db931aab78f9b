// Where no checksum can be made, the upload goes on without one, and the server says `verified: false`.
import { createMD5 } from 'hash-wasm'
import { sha256Hex } from '../../utils/hex'
import { unreadableError } from '../UploadError'

/** MD5 runs on the page's own thread, which gets a turn after each block: a few milliseconds. */
const MD5_BLOCK = 2 ** 20

/** Firefox and WebKit read a file that has changed on disk, and give what is left of it. */
export async function bytesOf(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(await blob.arrayBuffer())
  if (bytes.length === blob.size) return bytes
  throw unreadableError()
}

/** A page without HTTPS has no WebCrypto. */
export async function sha256Of(content: Blob | Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  if (!crypto.subtle) return undefined
  return sha256Hex('byteLength' in content ? content : await bytesOf(content))
}

/** In Base64, for a bucket. WebCrypto has no MD5, and a Content Security Policy can forbid WebAssembly. */
export async function md5Of(blob: Blob, signal: AbortSignal): Promise<string | undefined> {
  const md5 = await createMD5().catch(() => undefined)
  if (!md5) return undefined
  for (let start = 0; start < blob.size; start += MD5_BLOCK) {
    signal.throwIfAborted()
    md5.update(await bytesOf(blob.slice(start, start + MD5_BLOCK)))
  }
  return btoa(String.fromCharCode(...md5.digest('binary')))
}
