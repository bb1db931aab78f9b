import type { AnyActorLogic } from 'xstate'
import { TestModel as GraphTestModel } from 'xstate/graph'
import type { AnyDriver } from './driver'
import { placeOf } from './FileModel'
import { ListModel } from './ListModel'
import type { Guards } from './modelFile'
import { PathFinder, type Path, type TestModelClass } from './PathFinder'
import { namesFor } from './scenarioOptions'
import type { Scenario } from './scenarios'
import type { SetUp } from './Stage'
import { testPath } from './testPath'
import { traitsOf } from './traits'
import { describeSteps } from './wording'

/** A scenario, with what only this package's own suite needs. */
export interface Plan extends Scenario {
  /** Keeps only the paths whose last move takes a route that matches. */
  only?: RegExp
  setUp?: SetUp
  /** In place of the shipped guards, to compare their paths. */
  guards?: Guards
}

export interface TestPath {
  /** The scenario and its steps. No two paths have the same. */
  description: string
  /**
   * Each move, such as `cancel`, with the state that it leads to, such as `uploading.attempt.sending`. In a path with
   * several files, `file` is the name of the one that is moved.
   */
  steps: { move: string; state: string; file?: string }[]
  /** Runs the path, and rejects if the interface differs from the statechart. Run one path at a time. */
  test: () => Promise<void>
}

export interface GenerationOptions {
  /**
   * How long your interface may take to show a step, in milliseconds.
   * @default 2000
   */
  timeout?: number
  /**
   * How long a test that has failed may look for fewer steps that fail in the same way, in milliseconds.
   * @default 1500
   */
  searchTimeout?: number
  /**
   * The class that walks the paths. That of `@xstate/test` fits too.
   * @default `TestModel` of `xstate/graph`
   */
  TestModel?: new (logic: AnyActorLogic, options: never) => { getPaths(generate: never): unknown[] }
}

/** The paths whose last step tests something that is not yet `covered`. Adds it there. */
function choosePaths(finder: PathFinder, plan: Plan, covered: Set<string>): Path[] {
  // A stored file has a state to check before any move.
  const chosen = finder.start.state.context.files[0]!.file ? [finder.start] : []
  for (const path of finder.paths()) {
    const { event: step, state: after } = path.steps.at(-1)!
    if (plan.only?.test(after.context.files[step.file]!.outcome.route) === false) continue
    const known = covered.size
    for (const trait of traitsOf(plan, path.steps.at(-2)!.state.context, step, after.context)) covered.add(trait)
    if (covered.size > known) chosen.push(path)
  }
  return chosen
}

function outline(name: string, scenario: Scenario, path: Path): Omit<TestPath, 'test'> {
  const made = path.steps.slice(1)
  const steps = made.map(({ event: { type, file }, state }) => ({
    move: type,
    state: placeOf(state.context.files[file]!),
    ...(scenario.several && { file: namesFor(scenario)[file] }),
  }))
  const events = made.map(({ event }) => event)
  const story = scenario.several
    ? describeSteps(scenario, events).join(' ')
    : `${steps.map(({ move }) => move).join(', ') || 'mount'} → ${placeOf(path.state.context.files[0]!)}`
  return { description: `${name}: ${story}`, steps }
}

export function generatePaths(
  driver: AnyDriver,
  scenarios: [name: string, plan: Plan][],
  { timeout = 2000, searchTimeout = 1500, TestModel = GraphTestModel }: GenerationOptions,
): TestPath[] {
  const covered = new Set<string>()
  return scenarios.flatMap(([name, scenario]) => {
    const model = new ListModel(scenario, driver, scenario.guards)
    const finder = new PathFinder(model, TestModel as TestModelClass)
    const run = { scenario, driver, model, timeout, setUp: scenario.setUp }
    return finder
      .walkable(choosePaths(finder, scenario, covered))
      .sort((a, b) => a.steps.length - b.steps.length)
      .map((path) => ({ ...outline(name, scenario, path), test: () => testPath(path, run, { finder, searchTimeout }) }))
  })
}
