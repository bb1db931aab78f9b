import type { AnyDriver, ExpectedFile } from './driver'
import { FileModel, isIn, keyOf, remember, type ModelState } from './FileModel'
import type { Guards } from './modelFile'
import { moves, type MoveName } from './moves'
import { namesFor } from './scenarioOptions'
import type { Scenario } from './scenarios'

/** A move, and the index of the file that it is made to. */
export interface Step {
  type: MoveName
  file: number
}

export interface ListState {
  /** Also those that are still to be added, or have been removed. */
  files: ModelState[]
  /** The indexes of the files that wait for a slot, in the order in which they get one. */
  line: number[]
}

export function keyOfList({ files, line }: ListState): string {
  return [...files.map((file) => (isIn(file, 'removed') && files.length > 1 ? 'removed' : keyOf(file))), line].join()
}

const unmoved = new WeakMap<ModelState, ModelState>()

/** The same state, after a move that did nothing to this file. */
function leftAlone(state: ModelState): ModelState {
  if (state.outcome.route === '') return state
  return remember(unmoved, state, () => ({ ...state, outcome: { statuses: [], route: '' } }))
}

/** A scenario's files, each on the shipped statechart. They share nothing but the slots, so a move changes only its own. */
export class ListModel {
  readonly initial: ListState
  readonly #scenario: Scenario
  readonly #driver: AnyDriver
  readonly #file: FileModel

  constructor(scenario: Scenario, driver: AnyDriver, guards?: Guards) {
    this.#scenario = scenario
    this.#driver = driver
    this.#file = new FileModel(scenario, driver, guards)
    this.initial = { files: namesFor(scenario).map(() => this.#file.initial), line: [] }
  }

  expected(file: ModelState): ExpectedFile<string> | undefined {
    return this.#file.expected(file)
  }

  possibleSteps(list: ListState): Step[] {
    const steps = list.files.flatMap((state, file) => this.#file.possibleMoves(state).map((type) => ({ type, file })))
    const { several } = this.#scenario
    if (!several) return steps
    const isRepeat = (step: Step): boolean =>
      moves[step.type].isForAll === true && step !== steps.find(({ type }) => type === step.type)
    const suitable = steps.filter((step) => this.#suitsSeveral(list, step) && !isRepeat(step))
    return ['add', ...several.moves].flatMap((name) => suitable.filter(({ type }) => type === name))
  }

  after(list: ListState, { type, file }: Step): ListState {
    const isMoved = (index: number): boolean => index === file || moves[type].isForAll === true
    const files = list.files.map((state, index) =>
      isMoved(index) && this.#file.takes(state, type) ? this.#file.after(state, type) : leftAlone(state),
    )
    const { several } = this.#scenario
    if (!several) return { files, line: [] }

    const line = [...new Set([...list.line, ...files.keys()])].filter((index) => isIn(files[index]!, 'waitsForSlot'))
    const free = several.slots - files.filter((state) => isIn(state, 'holdsSlot')).length
    for (const index of line.splice(0, free)) files[index] = this.#file.withSlot(files[index]!)
    return { files, line }
  }

  /** Leaves out, among others, what two correct interfaces may do differently. */
  #suitsSeveral({ files }: ListState, { type, file }: Step): boolean {
    // In order, and before any removal, so that each row below a removed one has moved up.
    if (type === 'add') return file === files.findIndex((state) => !state.file || isIn(state, 'removed'))
    // One row that differs is enough to show a mix-up.
    if (type === 'half is sent') return !files.some((state) => state.file?.context.percent === 50)
    // The hook cannot start one file alone, so a driver's `start` starts them all.
    if (type === 'start' && this.#driver.builtOn === 'useUploader') return false
    // Many interfaces disable these two during an upload.
    if (type === 'start' || type === 'upload all') return !files.some((state) => isIn(state, 'inFlight'))
    return true
  }
}
