import { readdirSync, readFileSync } from 'node:fs'

/** A number in a process's status, or 0 once it has ended. */
function statusOf(pid: number, field: string): number {
  try {
    return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0)
  } catch {
    return 0
  }
}

/** The browser of this test file, with its driver and its desktop. */
function startedProcesses(): number[] {
  const all = readdirSync('/proc').map(Number).filter(Boolean)
  const parents = new Map(all.map((pid) => [pid, statusOf(pid, 'PPid')]))
  const isOurs = (pid: number): boolean => pid === process.pid || (parents.has(pid) && isOurs(parents.get(pid)!))
  return all.filter((pid) => pid !== process.pid && isOurs(pid))
}

/** By how many megabytes the browser's resident memory rises at most, read every 10 ms. */
export async function growthDuring(work: () => Promise<unknown>): Promise<number> {
  const processes = startedProcesses()
  const megabytes = (): number => processes.reduce((sum, pid) => sum + (statusOf(pid, 'VmRSS') * 1024) / 1e6, 0)
  const readings = [megabytes()]
  if (readings[0] === 0) throw new Error('The memory of the browser cannot be read.')
  const timer = setInterval(() => readings.push(megabytes()), 10)
  await work().finally(() => clearInterval(timer))
  return Math.max(...readings, megabytes()) - readings[0]!
}
