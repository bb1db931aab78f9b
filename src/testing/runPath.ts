import type { AnyDriver } from './driver'
import type { FileModel, ModelState } from './FileModel'
import { moves } from './moves'
import { Observer } from './Observer'
import type { Scenario } from './scenarios'
import { Stage, type SetUp } from './Stage'

/** Taken before a test can replace them. */
const { setTimeout: wait } = globalThis
const { now } = Date

/** A path replaces globals, so two at once would judge each other's uploads. */
let isRunning = false

/** The `test` of an XState test path. */
export type Walk = (executors: {
  events: Record<string, () => Promise<void>>
  states: Record<string, (snapshot: { context: ModelState }) => Promise<void>>
}) => Promise<unknown>

interface Run {
  scenario: Scenario
  driver: AnyDriver
  model: FileModel
  timeout: number
  setUp: SetUp | undefined
}

/** Mounts the interface, makes each move of the path for real, and checks the result after each. */
export async function runPath(walk: Walk, { scenario, driver, model, timeout, setUp }: Run): Promise<void> {
  if (isRunning)
    throw new Error('machine-dropzone: paths run one at a time. Await each, and do not mark them concurrent.')
  isRunning = true
  const stage = new Stage(scenario, driver)
  const observer = new Observer(stage)

  async function settle(work?: () => unknown, delay = 0): Promise<void> {
    const run = async (): Promise<void> => {
      await work?.()
      await new Promise((resolve) => wait(resolve, delay))
    }
    await (driver.act ? driver.act(run) : run())
  }

  async function perform(name: string): Promise<void> {
    const move = moves[name]!
    if (!move.byDriver) return settle(() => move.perform(stage))
    const result = move.perform(stage)
    // Even an `await` of nothing would let the promises that a plain event began run outside `act`.
    if ((result as PromiseLike<unknown> | undefined)?.then) await result
    await settle()
  }

  async function check({ context: state }: { context: ModelState }): Promise<void> {
    const deadline = now() + timeout
    observer.expect(state)
    for (;;) {
      const isLastTry = now() > deadline
      try {
        return await observer.check(state, model.expected(state))
      } catch (difference) {
        if (isLastTry) throw difference
      }
      await settle(undefined, 10)
    }
  }

  const events = Object.fromEntries(Object.keys(moves).map((name) => [name, () => perform(name)]))
  try {
    await walk({ events: { ...events, 'xstate.init': () => stage.mount(setUp) }, states: { '*': check } })
  } finally {
    await settle(() => stage.unmount()).finally(() => {
      stage.surroundings.restore()
      isRunning = false
    })
  }
}
