import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { serve } from './serve'

export interface RunningProcess {
  /** Everything that it has printed so far. */
  output: () => string
  /** Resolves with the first match in its output, and rejects if it ends without one. */
  printed: (pattern: RegExp) => Promise<string>
  exitCode: Promise<number | null>
  /** Ends it and its children. */
  close: () => Promise<void>
}

/** The environment of a person's shell: without what Vitest and `npm run` have added. */
function plainEnvironment(): NodeJS.ProcessEnv {
  const added = /^(NODE_ENV|NODE_PATH|VITEST.*|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name))), NO_COLOR: '1' }
}

export function startProcess(command: string, args: string[], options: SpawnOptions = {}): RunningProcess {
  const env = { ...plainEnvironment(), ...options.env }
  const child = spawn(command, args, { ...options, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  let output = ''
  let ended = false
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exitCode = once(child, 'close')
    .then(([code]) => code)
    .finally(() => (ended = true))

  return {
    output: () => output,
    exitCode,
    async printed(pattern) {
      while (!pattern.test(output)) {
        if (ended) throw new Error(`${command} ended without printing ${pattern}:\n${output}`)
        await new Promise((resolve) => setTimeout(resolve, 50))
      }
      return pattern.exec(output)![0]
    },
    async close() {
      if (!ended) process.kill(-child.pid!, 'SIGTERM')
      await exitCode
    },
  }
}

/** Runs a command to its end and returns its output. A failure throws, with the output. */
export async function run(command: string, args: string[], options?: SpawnOptions): Promise<string> {
  const { exitCode, output } = startProcess(command, args, options)
  if ((await exitCode) !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output()}`)
  return output()
}

/** For programs that cannot pick a port themselves. */
export async function freePort(): Promise<string> {
  const { url, close } = await serve({})
  await close()
  return new URL(url).port
}
