import { fromTransition, type AnyActorLogic } from 'xstate'
import { getShortestPaths } from 'xstate/graph'
import { keyOfList, type ListModel, type ListState, type Step } from './ListModel'
import type { Walk } from './runPath'

/** `TestModel`, in the types that are used here. The two libraries' own types do not fit each other. */
export type TestModelClass = new (
  logic: AnyActorLogic,
  options: object,
) => { getPaths(generate: () => Path[]): WalkablePath[] }

interface Snapshot {
  context: ListState
}

/** As XState has it: the first step is `xstate.init`. */
export interface Path {
  state: Snapshot
  steps: { event: Step; state: Snapshot }[]
}

export type WalkablePath = Path & { test: Walk }

/** Finds the paths through one scenario's model. */
export class PathFinder {
  /** The path of no moves. */
  readonly start: Path
  readonly #model: ListModel
  readonly #testModel: InstanceType<TestModelClass>
  /** For each state, the shortest way there. */
  readonly #heads: Path[]

  constructor(model: ListModel, TestModel: TestModelClass) {
    const logic = fromTransition((list: ListState, step: Step) => model.after(list, step), model.initial)
    const options = {
      events: ({ context }: Snapshot) => model.possibleSteps(context),
      serializeState: ({ context }: Snapshot) => keyOfList(context),
      serializeEvent: ({ type, file }: Step) => `${type} ${file}`,
    }
    const state = { context: model.initial }
    this.start = { state, steps: [{ event: { type: 'xstate.init' as Step['type'], file: 0 }, state }] }
    this.#model = model
    this.#testModel = new TestModel(logic, options)
    // Walked again, because equal states that were merged differ in the outcome of the move into them.
    this.#heads = getShortestPaths(logic, options)
      .map(({ steps }) => steps.slice(1).reduce((head, { event }) => this.#extend(head, event), this.start))
      .sort((a, b) => a.steps.length - b.steps.length)
  }

  /** The shortest way to each state, followed by each move that is possible there. Shorter paths come first. */
  *paths(): Generator<Path> {
    for (const head of this.#heads) {
      for (const step of this.#model.possibleSteps(head.state.context)) yield this.#extend(head, step)
    }
  }

  /** Leaves out any path that is the beginning of another. */
  walkable(paths: Path[]): WalkablePath[] {
    return this.#testModel.getPaths(() => paths)
  }

  #extend({ state, steps }: Path, event: Step): Path {
    const next = { context: this.#model.after(state.context, event) }
    return { state: next, steps: [...steps, { event, state: next }] }
  }
}
