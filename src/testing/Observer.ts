import type { FileStatus } from '../files/types'
import { messageOf } from '../transports/UploadError'
import { ignoresFile, type RowFunction } from './aim'
import type { ExpectedFile } from './driver'
import { isIn, isUnknownTo, type ModelState } from './FileModel'
import type { Question, Stage } from './Stage'

/** One way in which a file is not as the statechart says. */
export interface Difference {
  /** What was compared. Two failures are alike if they have this and `status` in common. */
  aspect: string
  /** The status that the file should have. */
  status: string | undefined
  sentence: string
  cause?: unknown
}

type Finding = Pick<Difference, 'sentence' | 'cause'> | string | undefined

const QUESTIONS: Record<Question, { of: string; states: string[] }> = {
  edit: { of: 'the editor', states: ['preparing.editing'] },
  transform: { of: '`transform`', states: ['preparing.transforming'] },
  probe: { of: 'the picture to load', states: ['preparing.probing'] },
  validate: { of: 'the validator', states: ['preparing.validating'] },
  params: { of: '`getUploadParams`', states: ['getting_upload_params.fetching', 'uploading.fetching'] },
  process: { of: '`process`', states: ['headers_received.processing'] },
}

const quoted = (texts: string[]): string => texts.map((text) => `"${text}"`).join(', ') || 'nothing'
const times = (count: number): string => ['never', 'once', 'twice'][count] ?? `${count} times`

/** Testing Library adds the whole page to its messages. That stays in the `cause`. */
export const firstLineOf = (thrown: unknown): string => messageOf(thrown).split('\n')[0]!

/** Judges one file from outside, by the page, `onChangeStatus` and the transport. It never looks at a live actor. */
export class Observer {
  readonly #stage: Stage
  readonly #file: File
  readonly #statuses: FileStatus[] = []
  readonly #requests: string[] = []
  #discards = 0
  /** The server has taken the file and the reply has not ended. Removing the file then leaves the request alone. */
  #isReplying = false
  #state!: ModelState
  #expected: ExpectedFile<string> | undefined

  constructor(stage: Stage, file: File) {
    this.#stage = stage
    this.#file = file
  }

  /** Call it once for each step. */
  expect(state: ModelState, expected: ExpectedFile<string> | undefined): void {
    this.#state = state
    this.#expected = expected
    const { statuses, request, discards } = state.outcome
    this.#statuses.push(...statuses)
    if (request) this.#requests.push(request)
    if (discards) this.#discards++
    if (!isIn(state, 'removed'))
      this.#isReplying = isIn(state, 'headers_received.replying', 'headers_received.replying_first')
  }

  differencesBehindPage(): Difference[] {
    return this.#differences({
      requests: this.#compareRequests() ?? this.#compareOpenRequests(),
      others: this.#compareOthersRequests(),
      discards: this.#compareDiscards(),
      calls: this.#compareCalls(),
      questions: this.#compareQuestions(),
    })
  }

  async differencesOnPage(): Promise<Difference[]> {
    const { driver, scenario } = this.#stage
    const state = this.#state
    if (state.isUnmounted || isUnknownTo(driver, state) || (scenario.several && !state.file)) return []
    const status = await this.#consult('readStatus', () => this.#compareStatus())
    if (status) return this.#differences({ status })
    const refusal = await this.#consult('showsRefusal', () => this.#compareRefusal())
    const check = await this.#consult('check', async () => {
      if (this.#expected) await driver.check!(this.#file, this.#expected)
    })
    return this.#differences({ refusal, check })
  }

  #differences(findings: Record<string, Finding>): Difference[] {
    const status = this.#expected?.status
    return Object.entries(findings).flatMap(([aspect, finding]) => {
      if (!finding) return []
      return { aspect, status, ...(typeof finding === 'string' ? { sentence: finding } : finding) }
    })
  }

  /** Runs a comparison that calls this function of the driver, if the driver has it. */
  async #consult(name: RowFunction, compare: () => Promise<string | void>): Promise<Finding> {
    const { driver, scenario } = this.#stage
    if (!driver[name]) return undefined
    const finding = await compare().catch((cause: unknown) => ({
      sentence: `The driver's \`${name}\` fails for ${this.#file.name}: ${firstLineOf(cause)}`,
      cause,
    }))
    if (!finding) return undefined
    return scenario.several && (await ignoresFile(driver, name, this.#file, this.#expected)) ? undefined : finding
  }

  async #compareStatus(): Promise<string | undefined> {
    const { driver } = this.#stage
    const { name } = this.#file
    const shown = (await driver.readStatus(this.#file)) ?? undefined
    const text = this.#expected && (driver.statusText?.(this.#expected) ?? this.#expected.status)
    if (text instanceof RegExp ? shown !== undefined && shown.search(text) >= 0 : shown === text) return undefined
    const found = shown === undefined ? 'it has no row' : `it shows "${shown}"`
    if (text === undefined) return `Expected ${name} to have no row, but ${found}.`
    const isUnmoved = this.#stage.scenario.several && this.#state.outcome.route === ''
    const wanted = text instanceof RegExp ? `text that matches ${text}` : `"${text}"`
    return `Expected ${name} to ${isUnmoved ? 'still show' : 'show'} ${wanted}, but ${found}.`
  }

  async #compareRefusal(): Promise<string | undefined> {
    const { name } = this.#file
    const isRefused = !this.#expected && isIn(this.#state, 'refused')
    if ((await this.#stage.driver.showsRefusal!(this.#file)) === isRefused) return undefined
    return isRefused
      ? `Expected the page to say that ${name} was refused, but it does not.`
      : `The page says that ${name} was refused, but it should not.`
  }

  #compareRequests(): Finding {
    const { name } = this.#file
    const requests = this.#stage.requestsOf(this.#file)
    const kinds = requests.map((request) => ('context' in request && request.context.checkpoint ? 'resumed' : 'fresh'))
    const again = Math.min(kinds.length, this.#requests.length) > 0 ? ' again' : ''
    if (kinds.length < this.#requests.length) return `Expected ${name} to be sent${again}, but it was not.`
    if (kinds.length > this.#requests.length) return `${name} was sent${again}, but should not have been.`
    if (kinds.join() === this.#requests.join()) return undefined
    return kinds.at(-1) === 'fresh'
      ? `Expected ${name} to continue where it stopped, but it started over.`
      : `Expected ${name} to start over, but it continued where it had stopped.`
  }

  #compareOpenRequests(): Finding {
    const { name } = this.#file
    const open = this.#stage.requestsOf(this.#file).filter(({ state }) => state === 'open').length
    const wanted = isIn(this.#state, 'uploading.attempt') || this.#isReplying ? 1 : 0
    if (open > wanted) return `Expected the request for ${name} to stop, but it goes on.`
    return open < wanted ? `The request for ${name} was stopped, but should go on.` : undefined
  }

  #compareOthersRequests(): Finding {
    const { scenario, othersOpenRequests } = this.#stage
    const wanted = this.#state.isSlotTaken && !this.#state.isUnmounted ? 1 : 0
    if (!scenario.crowded || othersOpenRequests.length === wanted) return undefined
    return othersOpenRequests.length > wanted
      ? 'Another file is being sent, but should not be.'
      : 'Expected the other file to be uploading, but it is not.'
  }

  #compareDiscards(): Finding {
    const { name } = this.#file
    const count = this.#stage.adapter.discarded.filter((checkpoint) => checkpoint.name === name).length
    if (count === this.#discards) return undefined
    return `The unfinished upload of ${name} was deleted from the server ${times(count)}. Expected: ${times(this.#discards)}.`
  }

  #compareCalls(): Finding {
    const told = this.#stage.toldOf(this.#file)
    if (this.#stage.driver.builtOn !== 'MachineDropzone' || told.join() === this.#statuses.join()) return undefined
    let agreed = 0
    while (told[agreed] === this.#statuses[agreed]) agreed++
    const [wanted, found] = [this.#statuses, told].map((statuses) => quoted(statuses.slice(agreed)))
    return `Expected \`onChangeStatus\` to report ${wanted} for ${this.#file.name}, but it reported ${found}.`
  }

  #compareQuestions(): Finding {
    const state = this.#state
    const due = Object.values(QUESTIONS).filter(({ states }) => !state.isUnmounted && isIn(state, ...states))
    const asked = [...this.#stage.questions.keys()].map((question) => QUESTIONS[question])
    const [wanted, found] = [due, asked].map((questions) => questions.map(({ of }) => of).join(' and ') || 'nothing')
    return wanted === found
      ? undefined
      : `Expected ${this.#file.name} to wait for ${wanted}, but it waits for ${found}.`
  }
}
