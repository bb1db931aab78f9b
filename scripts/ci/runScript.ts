import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { projectRoot } from '../project'

export interface Result {
  script: string
  passed: boolean
  seconds: number
}

/** Runs an npm script. `holdOutput` prints its output only at the end, so that it does not mix with another's. */
export async function runScript([script, ...args]: string[], { holdOutput = false } = {}): Promise<Result> {
  const start = performance.now()
  const output = holdOutput ? 'pipe' : 'inherit'
  const child = spawn('npm', ['run', script!, '--', ...args], { cwd: projectRoot, stdio: ['ignore', output, output] })
  const held: Buffer[] = []
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => held.push(chunk))
  const [exitCode] = await once(child, 'close')
  process.stdout.write(Buffer.concat(held))
  return { script: script!, passed: exitCode === 0, seconds: Math.round((performance.now() - start) / 1000) }
}
