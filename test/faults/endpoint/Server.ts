import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { fromRoot, projectRoot } from '../../../scripts/project'
import type { AppSetup } from './app'

export interface ServerEvents {
  onKilled: (pid: number) => void
  onTrouble: (what: string) => void
}

/** Node's arguments for one of this folder's programs. */
export function argumentsFor(program: 'serverProcess' | 'sweepProcess', setup: AppSetup): string[] {
  return ['--import', 'tsx', fromRoot(`test/faults/endpoint/${program}.ts`), JSON.stringify(setup)]
}

/** A server's process, which is started again whenever it has been killed. */
export class Server {
  /** Only while it is up. */
  url: string | undefined
  readonly #setup: AppSetup
  readonly #events: ServerEvents
  #child!: ChildProcess
  #closed!: Promise<unknown>
  #isStopped = false

  constructor(setup: AppSetup, events: ServerEvents) {
    this.#setup = setup
    this.#events = events
    this.#start()
  }

  async close(): Promise<void> {
    this.#isStopped = true
    this.#child.kill('SIGKILL')
    await this.#closed
  }

  #start(): void {
    const { onKilled, onTrouble } = this.#events
    const child = spawn(process.execPath, argumentsFor('serverProcess', this.#setup), {
      cwd: projectRoot,
      env: { ...process.env, AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    })
    this.#child = child
    this.#closed = once(child, 'close')
    child.stderr!.on('data', (text) => onTrouble(`A server logged: ${text}`))
    child.on('message', (url) => (this.url = String(url)))
    child.on('exit', (code, signal) => {
      this.url = undefined
      if (this.#isStopped) return
      if (signal !== 'SIGKILL') return onTrouble(`A server ended by itself, with ${signal ?? code}`)
      onKilled(child.pid!)
      this.#start()
    })
  }
}
