import * as v from 'valibot'
import { MOST_PARTS } from '../utils/s3Limits'
import { fields, mimeType, partSize, size, text, wholeNumber } from '../handler/rules/input'

const partNumber = wholeNumber(1, MOST_PARTS, `must be a whole number from 1 to ${MOST_PARTS}`)

const upload = {
  key: text(/^.{1,1024}$/s, "must be an upload's key"),
  // With an empty id, a part's URL would be that of the whole object.
  uploadId: text(/^[!-~]{1,1024}$/, "must be an upload's id"),
}

const parts = v.pipe(
  v.array(
    fields({ partNumber, etag: text(/^[!-~]{1,256}$/, "must be the part's ETag"), size: v.optional(size) }),
    'must be an array',
  ),
  v.check(
    (list) => list.every((part, index) => part.partNumber > (list[index - 1]?.partNumber ?? 0)),
    'must be in rising order, each once',
  ),
)

export const NewFile = fields({
  name: v.optional(v.string('must be a string'), ''),
  type: mimeType,
  size,
  utf8: v.optional(v.boolean('must be true or false'), true),
})
export const Upload = fields(upload)
export const PartToSign = fields({
  ...upload,
  partNumber,
  size: partSize,
})
export const PageOfParts = fields({
  ...upload,
  partNumberMarker: v.optional(text(/^(\d{1,4}|10000)$/, "must be the last page's `nextPartNumberMarker`")),
})
export const Completion = fields({ ...upload, size, parts })

export type NewFile = v.InferOutput<typeof NewFile>
export type Completion = v.InferOutput<typeof Completion>
