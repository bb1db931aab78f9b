import type { ByteRange } from '../../utils/endpointProtocol'

/** In order, with those that touch made one. */
export function merged(ranges: readonly ByteRange[]): ByteRange[] {
  const result: [number, number][] = []
  for (const [start, end] of ranges.toSorted(([first], [second]) => first - second)) {
    const last = result.at(-1)
    if (last && start <= last[1]) last[1] = Math.max(last[1], end)
    else result.push([start, end])
  }
  return result
}

/** What a file of this size lacks. */
export function gapsIn(held: readonly ByteRange[], size: number): ByteRange[] {
  const gaps: ByteRange[] = []
  let position = 0
  for (const [start, end] of [...merged(held), [size, size] as const]) {
    if (start > position) gaps.push([position, start])
    position = end
  }
  return gaps
}
