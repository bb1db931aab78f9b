import { MIB } from '../storage/content'
import type { FaultReport } from './faultRun'

/** Times a run, prints its report, and sets the exit code. */
export async function printRun(title: string, run: () => Promise<FaultReport>): Promise<void> {
  const start = Date.now()
  const { counts, bytes, violations } = await run()
  console.log(`${title}, ${Math.round(bytes / MIB)} MiB, ${Math.round((Date.now() - start) / 1000)} s`)
  console.table(Object.fromEntries(Object.entries(counts).sort()))
  console.log(violations.join('\n') || 'No violations.')
  process.exitCode = violations.length > 0 ? 1 : 0
}
