import { NAMES, type Name } from './contest'
import { ms, times, type Finding } from './findings'

/** Words ours beside each peer's figure, with ours as a ratio to it. */
export function beside<Key extends string>(
  results: Partial<Record<Name, Record<Key, number>>>,
  key: Key,
  format: (value: number) => string = ms,
): Pick<Finding, 'measured' | 'bars'> {
  const figures = Object.entries(results).map(([name, result]) => [NAMES[name as Name], result[key]] as const)
  const ours = results.ours![key]
  const peers = figures
    .filter(([name]) => name !== NAMES.ours)
    .map(([name, value]) => `${times(ours / value)} ${name} (${format(value)})`)
  return {
    measured: `${format(ours)}: ${peers.join(', ')}`,
    bars: format === ms ? Object.fromEntries(figures) : undefined,
  }
}
