import * as v from 'valibot'
import { Refusal } from '../http/replies'

// Each check has a message of its own, since valibot's would quote the value.
export function wholeNumber(least: number, most: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message))
}

export function text(pattern: RegExp, message: string): v.GenericSchema<string> {
  return v.pipe(v.string(message), v.regex(pattern, message))
}

export const fields = <T extends v.ObjectEntries>(entries: T): v.ObjectSchema<T, v.ErrorMessage<v.ObjectIssue>> =>
  v.object(entries, ({ path }) => (path ? 'is missing' : 'must be a JSON object'))

export const size: v.GenericSchema<number> = wholeNumber(0, Number.MAX_SAFE_INTEGER, 'must be a whole number of bytes')
export const partSize: v.GenericSchema<number> = wholeNumber(
  1,
  Number.MAX_SAFE_INTEGER,
  'must be a whole number of bytes, above 0',
)
/** It becomes a header. */
export const mimeType: v.GenericSchema<string> = text(/^[ -~]{0,255}$/, 'must be a MIME type, or empty')

export function parseInput<T extends v.GenericSchema>(schema: T, body: unknown): v.InferOutput<T> {
  const result = v.safeParse(schema, body, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const path = v.getDotPath(issue)
  throw new Refusal(400, `${path ? `\`${path}\`` : 'The body'} ${issue.message}.`)
}
