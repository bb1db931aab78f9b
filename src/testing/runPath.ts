import { ignoresFile } from './aim'
import type { AnyDriver } from './driver'
import type { ListModel, ListState, Step } from './ListModel'
import { moves } from './moves'
import { firstLineOf, Observer, type Difference } from './Observer'
import type { Scenario } from './scenarios'
import { Stage, type SetUp } from './Stage'

/** Taken before a test can replace them. */
const { setTimeout: wait } = globalThis
export const { now } = Date

/** The `test` of an XState test path. */
export type Walk = (executors: {
  events: Record<string, (step: { event: Step }) => Promise<void>>
  states: Record<string, (snapshot: { context: ListState }) => Promise<void>>
}) => Promise<unknown>

export interface Run {
  scenario: Scenario
  driver: AnyDriver
  model: ListModel
  timeout: number
  setUp: SetUp | undefined
}

export interface Failure {
  /** Up to the one that went wrong. */
  steps: Step[]
  /** Those of that step's own file come first. */
  differences: Difference[]
  /** The longest that the interface took to show one of the steps before it, in milliseconds. */
  slowest: number
}

/** Mounts the interface, makes each move of the path for real, and checks every file after each. */
export async function runPath(walk: Walk, run: Run): Promise<Failure | undefined> {
  const { scenario, driver, model, timeout, setUp } = run
  const stage = new Stage(scenario, driver)
  const observers = stage.files.map((file) => new Observer(stage, file))
  const steps: Step[] = []
  let differences: Difference[] = []
  let slowest = 0

  async function settle(work?: () => unknown, delay = 0): Promise<void> {
    const runWork = async (): Promise<void> => {
      await work?.()
      await new Promise((resolve) => wait(resolve, delay))
    }
    await (driver.act ? driver.act(runWork) : runWork())
  }

  async function perform({ type, file }: Step): Promise<void> {
    const makeMove = (): unknown => moves[type].perform(stage, stage.files[file]!)
    if (!moves[type].byDriver) return settle(makeMove)
    const result = makeMove()
    // Even an `await` of nothing would let the promises that a plain event began run outside `act`.
    if ((result as PromiseLike<unknown> | undefined)?.then) await result
    await settle()
  }

  async function attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work()
    } catch (cause) {
      const sentence = `The last step could not be taken: ${firstLineOf(cause)}`
      differences = [{ aspect: 'step', status: undefined, sentence, cause }]
      throw cause
    }
  }

  function take({ event: step }: { event: Step }): Promise<void> {
    steps.push(step)
    return attempt(() => perform(step))
  }

  function reportedErrors(): Difference[] {
    const surprises = stage.surroundings.reported.filter((error) => error !== stage.fault)
    return surprises.slice(0, 1).map((cause) => {
      return { aspect: 'error', status: undefined, sentence: `An error was reported: ${firstLineOf(cause)}`, cause }
    })
  }

  /** Until the last try, the page is read only once all else is right: a driver may be slow to find nothing. */
  async function compare(isLastTry: boolean): Promise<Difference[]> {
    const own = observers[steps.at(-1)?.file ?? 0]!
    const inOrder = [...new Set([own, ...observers])]
    const found = reportedErrors()
    const behindPage = inOrder.map((observer) => observer.differencesBehindPage())
    if (!isLastTry && behindPage.some(({ length }) => length > 0)) return behindPage.flat()
    for (const [index, observer] of inOrder.entries()) {
      found.push(...(await observer.differencesOnPage()), ...behindPage[index]!)
    }
    return found
  }

  async function check({ context: { files } }: { context: ListState }): Promise<void> {
    const began = now()
    for (const [index, file] of files.entries()) observers[index]!.expect(file, model.expected(file))
    for (let isLastTry = false; ;) {
      const found = await compare(isLastTry)
      if (found.length === 0) break
      if (isLastTry) {
        differences = found
        throw new Error('The path ends here.')
      }
      // Decided before the wait, so that the timers which came due while the process stood still get to run.
      isLastTry = now() - began > timeout
      await settle(undefined, 10)
    }
    slowest = Math.max(slowest, now() - began)
  }

  /** A driver that cannot say which row it means may have pressed the wrong button itself. */
  async function wasPressUnaimed(): Promise<boolean> {
    const step = steps.at(-1)
    if (!step || !scenario.several) return false
    const { button, isForAll } = moves[step.type]
    return button !== undefined && !isForAll && ignoresFile(driver, button, stage.files[step.file]!)
  }

  const mount = (): Promise<void> => attempt(() => stage.mount(setUp))
  const events = Object.fromEntries(Object.keys(moves).map((name) => [name, take]))
  try {
    await walk({ events: { ...events, 'xstate.init': mount }, states: { '*': check } })
    return undefined
  } catch (error) {
    // `TestModel` has added its states to this error. They would mean nothing to the reader.
    if (differences.length === 0) throw error
    return (await wasPressUnaimed()) ? undefined : { steps, differences, slowest }
  } finally {
    await settle(() => stage.unmount()).finally(() => stage.surroundings.restore())
  }
}
