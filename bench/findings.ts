/** One line of the report. */
export interface Finding {
  work: string
  /** What was measured, for people. */
  measured: string
  target: string
  met: boolean
  /** Each uploader's time in milliseconds, for the plot. */
  bars?: Record<string, number>
}

export const ms = (time: number): string => (time < 1000 ? `${Math.round(time)} ms` : `${(time / 1000).toFixed(2)} s`)
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 0.1 ? 3 : 2)} ×`
export const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`
export const MB = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`

/** The browser reports no task under 50 ms. */
export const task = (time: number): string => (time ? ms(time) : 'under 50 ms')

export function asTable(findings: Finding[]): string {
  const rows = findings.map(({ work, measured, target, met }) => [work, measured, target, met ? 'yes' : '**no**'])
  return [['Work', 'Measured', 'Target', 'Met'], Array(4).fill('---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')
}
