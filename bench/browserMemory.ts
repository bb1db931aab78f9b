import { readdirSync, readFileSync } from 'node:fs'

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    // The process has just ended.
    return ''
  }
}

function family(pid: number): number[] {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => [Number(name), Number(/\) \S (\d+)/.exec(read(`/proc/${name}/stat`))?.[1])] as const)
  const members = [pid]
  for (const member of members) for (const [child, parent] of parents) if (parent === member) members.push(child)
  return members
}

/** Memory that is not backed by a file, which leaves out the browser's own program. Linux only. */
function memoryOf(pid: number): number {
  const sizes = read(`/proc/${pid}/smaps_rollup`).matchAll(/^Pss_(?:Anon|Shmem):\s+(\d+)/gm)
  return [...sizes].reduce((sum, [, size]) => sum + Number(size) * 1024, 0)
}

/** Samples all of a browser's processes. The returned function stops, and gives the level before and the peak. */
export function watchMemory(pid: number): () => { idle: number; peak: number } {
  const sample = (): number => family(pid).reduce((sum, member) => sum + memoryOf(member), 0)
  const idle = sample()
  let peak = idle
  const timer = setInterval(() => (peak = Math.max(peak, sample())), 100)
  return () => {
    clearInterval(timer)
    return { idle, peak }
  }
}
