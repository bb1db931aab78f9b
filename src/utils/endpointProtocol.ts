// What `endpointAdapter` and `createUploadHandler` must agree on. docs/reference/protocol.md specifies it.
const KIB = 1024
const MIB = 1024 * KIB

export const PROTOCOL = 'v1'
/** No form can send it, so a page on another origin needs the consent of the app's CORS rules. */
export const REQUEST_TYPE = 'application/octet-stream'

/** In bytes, for a request that is made of frames. */
export const LARGEST_REQUEST = 2 * MIB
export const MOST_FRAMES = 100
/** In one `renew`. */
export const MOST_IDS = 100
/** In bytes: a frame's two lengths and its checksum. */
export const LONGEST_FIRST_LINE = 85
/** In bytes: a frame's JSON, which holds the file's name, path and `data`. */
export const LARGEST_DESCRIPTION = 32 * KIB
/** In bytes, for a part that passes through the handler. */
export const LARGEST_PART = 16 * MIB
/** How much of a file's start tells its type. */
export const SAMPLE_BYTES = 8 * KIB

export const UPLOAD_ID = /^[\da-f]{32}$/

export type Operation = 'files' | 'begin' | 'sign' | 'complete' | 'discard' | 'renew'

/** From its first byte up to, and not including, its second. */
export type ByteRange = readonly [number, number]

/** The answer to one frame: a line of the reply. */
export interface FrameAnswer {
  index: number
  status: number
  body: unknown
  /** As in the HTTP header. */
  retryAfter?: string
}

/** What the server says of a file that it has stored. It is the file's `meta.response`. */
export interface EndpointResult<TReply = unknown> {
  /** Names the file in a form, and for the handler's `get`, `claim`, `download` and `delete`. */
  id: string
  /** The file's name, as the handler stored it. */
  name: string
  /** In bytes. */
  size: number
  /** The MIME type. If the file's first bytes have a signature, they decide it. */
  type: string
  /** Whether every byte came with a checksum, which the server or the bucket then checked. */
  verified: boolean
  /** What `onComplete` gave. */
  reply: TReply
}

/** The answer to `begin`. */
export interface PartsPlan {
  missing: ByteRange[]
  /** Set where parts go straight to a bucket. Each then starts at a multiple of this. */
  partSize?: number
}
