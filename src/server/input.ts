import * as v from 'valibot'
import { MOST_PARTS } from '../utils/s3Limits'
import { Refusal } from './replies'

// Each check has a message of its own, since valibot's would quote the value.
function wholeNumber(least: number, most: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message))
}

function text(pattern: RegExp, message: string): v.GenericSchema<string> {
  return v.pipe(v.string(message), v.regex(pattern, message))
}

const fields = <T extends v.ObjectEntries>(entries: T): v.ObjectSchema<T, v.ErrorMessage<v.ObjectIssue>> =>
  v.object(entries, ({ path }) => (path ? 'is missing' : 'must be a JSON object'))

const size = wholeNumber(0, Number.MAX_SAFE_INTEGER, 'must be a whole number of bytes')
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
  // It becomes a header.
  type: text(/^[ -~]{0,255}$/, 'must be a MIME type, or empty'),
  size,
  utf8: v.optional(v.boolean('must be true or false'), true),
})
export const Upload = fields(upload)
export const PartToSign = fields({
  ...upload,
  partNumber,
  size: wholeNumber(1, Number.MAX_SAFE_INTEGER, 'must be a whole number of bytes, above 0'),
})
export const PageOfParts = fields({
  ...upload,
  partNumberMarker: v.optional(text(/^(\d{1,4}|10000)$/, "must be the last page's `nextPartNumberMarker`")),
})
export const Completion = fields({ ...upload, size, parts })

export type NewFile = v.InferOutput<typeof NewFile>
export type Completion = v.InferOutput<typeof Completion>

export function parseInput<T extends v.GenericSchema>(schema: T, body: unknown): v.InferOutput<T> {
  const result = v.safeParse(schema, body, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const path = v.getDotPath(issue)
  throw new Refusal(400, `${path ? `\`${path}\`` : 'The body'} ${issue.message}.`)
}
