import type { FileStatus } from '../files/types'
import type { ExpectedFile } from './driver'
import { isIn, isUnknownTo, type ModelState } from './FileModel'
import type { Question, Stage } from './Stage'

const QUESTIONS: Record<Question, string[]> = {
  edit: ['preparing.editing'],
  transform: ['preparing.transforming'],
  probe: ['preparing.probing'],
  validate: ['preparing.validating'],
  params: ['getting_upload_params.fetching', 'uploading.fetching'],
  process: ['headers_received.processing'],
}

function same(what: string, found: unknown, expected: unknown): void {
  const [foundText, expectedText] = [found, expected].map((value) => JSON.stringify(value) ?? 'nothing')
  if (foundText !== expectedText) throw new Error(`${what}: expected ${expectedText}, found ${foundText}.`)
}

/** Judges one run from outside, by the page, `onChangeStatus` and the transport. It never looks at a live actor. */
export class Observer {
  readonly #stage: Stage
  readonly #statuses: FileStatus[] = []
  readonly #requests: string[] = []
  #discards = 0
  /** The server has taken the file and the reply has not ended. Removing the file then leaves the request alone. */
  #isReplying = false

  constructor(stage: Stage) {
    this.#stage = stage
  }

  /** Call it once for each step. */
  expect(state: ModelState): void {
    const { statuses, request, discards } = state.outcome
    this.#statuses.push(...statuses)
    if (request) this.#requests.push(request)
    if (discards) this.#discards++
    if (!isIn(state, 'removed'))
      this.#isReplying = isIn(state, 'headers_received.replying', 'headers_received.replying_first')
  }

  /** Throws at the first difference. */
  async check(state: ModelState, expected: ExpectedFile<string> | undefined): Promise<void> {
    const { driver, told, questions, surroundings, fault } = this.#stage
    const surprise = surroundings.reported.find((error) => error !== fault)
    if (surprise) throw new Error(`The uploader reported an error: ${surprise}`, { cause: surprise })
    if (driver.builtOn === 'MachineDropzone') same('Calls of onChangeStatus', told, this.#statuses)
    this.#checkTransport(state)

    const asked = Object.entries(QUESTIONS)
      .filter(([, states]) => !state.isUnmounted && isIn(state, ...states))
      .map(([question]) => question)
    same('Calls that the uploader waits for', [...questions.keys()], asked)

    if (!state.isUnmounted && !isUnknownTo(driver, state)) await this.#checkPage(state, expected)
  }

  #checkTransport(state: ModelState): void {
    const { requests, othersOpenRequests, adapter, scenario, file } = this.#stage
    const kinds = requests.map((request) => ('context' in request && request.context.checkpoint ? 'resumed' : 'fresh'))
    same('Requests so far', kinds, this.#requests)

    const open = requests.filter((request) => request.state === 'open')
    const isOpen = isIn(state, 'uploading.attempt') || this.#isReplying
    same('Open requests', open.length, isOpen ? 1 : 0)
    if (scenario.crowded) {
      const isOtherOpen = state.isSlotTaken && !state.isUnmounted
      same('Open requests of other files', othersOpenRequests.length, isOtherOpen ? 1 : 0)
    }

    const discarded = adapter.discarded.filter(({ name }) => name === file.name)
    same('Uploads deleted from the server', discarded.length, this.#discards)
  }

  async #checkPage(state: ModelState, expected: ExpectedFile<string> | undefined): Promise<void> {
    const { driver, file } = this.#stage
    const shown = (await driver.readStatus(file)) ?? undefined
    const text = expected && (driver.statusText?.(expected) ?? expected.status)
    const fits = text instanceof RegExp && shown !== undefined && shown.search(text) >= 0
    if (!fits) same(`The status of ${file.name}`, shown, text?.toString())
    if (driver.showsRefusal) {
      const isRefused = !expected && isIn(state, 'refused')
      same(`Whether the refusal of ${file.name} is shown`, await driver.showsRefusal(file), isRefused)
    }
    if (expected) await driver.check?.(file, expected)
  }
}
