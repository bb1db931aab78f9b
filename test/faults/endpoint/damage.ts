import type { Random } from '../random'

export type Region = 'first line' | 'JSON' | 'content' | 'part'

type Span = [start: number, length: number]

/** Reads the frames by itself, so that it does not share a mistake with the handler. */
function spansOf(body: Buffer, region: Region): Span[] {
  if (region === 'part') return [[0, body.length]]
  const spans: Span[] = []
  for (let start = 0; start < body.length;) {
    const json = body.indexOf('\n', start) + 1
    const [jsonLength, size] = body.toString('latin1', start, json).split(' ').map(Number) as [number, number]
    const content = json + jsonLength
    const frame = { 'first line': [start, json - start], JSON: [json, jsonLength], content: [content, size] }
    spans.push(frame[region] as Span)
    start = content + size
  }
  return spans
}

/**
 * Changes one byte in that region of any frame, and says whether the body has one. Mostly by a low bit, which leaves a
 * digit a digit and JSON valid, so that only a checksum can tell.
 */
export function damage(body: Buffer, region: Region, random: Random): boolean {
  const span = random.pick(spansOf(body, region).filter(([, length]) => length > 0))
  if (!span) return false
  // The lengths are only a small share of a first line.
  const reach = region === 'first line' && random.chance(0.5) ? 8 : span[1]
  body[span[0] + random.below(reach)]! ^= random.pick([0x01, 0x02, 0x04, 0x10, 0xff])!
  return true
}
