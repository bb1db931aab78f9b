import * as v from 'valibot'
import { LARGEST_PART, MOST_IDS, UPLOAD_ID } from '../../utils/endpointProtocol'
import { fields, mimeType, partSize, size, text, wholeNumber } from '../rules/input'

/** The browser's random name for an upload. It is called `token`, since a `key` is a place in the storage. */
const token = text(/^[\da-f]{32}$/, 'must be 32 hexadecimal digits')

export const Description = fields({
  token,
  name: v.string('must be a string'),
  type: mimeType,
  size,
  relativePath: v.optional(v.string('must be a string')),
  data: v.optional(v.unknown()),
})
export const Token = fields({ token })
export const PartToSign = fields({
  token,
  offset: size,
  size: partSize,
  md5: v.optional(text(/^[A-Za-z\d+/]{22}==$/, 'must be an MD5 in Base64')),
})
export const Ids = fields({
  ids: v.pipe(
    v.array(text(UPLOAD_ID, "must be an upload's id"), 'must be an array'),
    v.maxLength(MOST_IDS, `may hold at most ${MOST_IDS} ids`),
  ),
})

const digits = v.pipe(text(/^\d{1,16}$/, 'must be a whole number of bytes'), v.transform(Number))

/** From a URL's query. */
export const PartAddress = fields({
  token,
  offset: v.pipe(digits, size),
  size: v.pipe(digits, wholeNumber(1, LARGEST_PART, `must be from 1 to ${LARGEST_PART}`)),
  sha256: v.optional(text(/^[\da-f]{64}$/, 'must be 64 hexadecimal digits')),
})

export type Description = v.InferOutput<typeof Description>
