/** All that an inspector may learn from a context or an event. Its page is often a third party's. */
const PUBLIC_KEYS = [
  'type',
  'id',
  'name',
  'relativePath',
  'size',
  'percent',
  'state',
  'command',
  'byUser',
  'startWhenReady',
  'passed',
  'failures',
  'borrowed',
  'code',
  'status',
  'retryable',
  'retryAfter',
  'counts',
]

/** Names, sizes, states, counts and codes. Never a URL, header, reply, message, checkpoint or a file's contents. */
export function publicFacts(source: object): Record<string, unknown> {
  const facts: Record<string, unknown> = {}
  for (const key of PUBLIC_KEYS) if (key in source) facts[key] = Reflect.get(source, key)
  if ('error' in source && source.error) facts.error = publicFacts(Object(source.error))
  if ('files' in source && Array.isArray(source.files)) facts.files = source.files.length
  return facts
}

function toJSON(this: object): Record<string, unknown> {
  return publicFacts(this)
}

/**
 * A copy whose JSON is its public facts. An inspector that is attached through XState's own `inspect` bypasses our
 * option, and the JSON is all that the Stately inspector takes then.
 */
export function redacted<const T extends object>(value: T): T {
  return { ...value, toJSON }
}
