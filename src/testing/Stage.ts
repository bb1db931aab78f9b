import type { MachineDropzoneProps } from '../components/props'
import type { UploaderOptions } from '../hooks/uploaderTypes'
import { fileMachine } from '../machines/fileMachine'
import type { FileStatus } from '../machines/types'
import type { AnyDriver } from './driver'
import { createFakeAdapter, type FakeAdapter, type FakeRequest } from './fakeAdapter'
import { createFakeXhr, type XhrRequest } from './fakeXhr'
import type { Scenario } from './scenarios'
import { Surroundings } from './Surroundings'

/** Longer than any test, and no round number, so that it is no timer of the app's. */
export const LONG_WAIT = 86_407_000
/** The longest back-off. Jitter takes up to half of it away. */
export const RETRY_DELAY = 60_000
export const OFFLINE_PROBE = fileMachine.implementations.delays.offlineProbe as number
const CONTENT = '0123456789'
const NO_LIMIT = Number.MAX_SAFE_INTEGER

export type Question = 'transform' | 'probe' | 'validate' | 'params'

interface Answer {
  resolve: (answer: unknown) => void
  reject: (error: unknown) => void
}

/** The real side of one path: the options that the interface gets, and a record of what the uploader does with them. */
export class Stage {
  readonly surroundings = new Surroundings()
  readonly scenario: Scenario
  readonly driver: AnyDriver
  readonly file: File
  readonly adapter: FakeAdapter
  /** What `onChangeStatus` was told of the file. */
  readonly told: FileStatus[] = []
  /** The calls into the app that the uploader still waits for. */
  readonly questions = new Map<Question, Answer>()
  /** What the app's code throws when a path has it fail. */
  readonly fault = new Error('Broken on purpose')
  mounted: { unmount: () => unknown } | undefined
  readonly #xhrRequests: XhrRequest[] = []
  #others = 0

  constructor(scenario: Scenario, driver: AnyDriver) {
    this.scenario = scenario
    this.driver = driver
    this.file = scenario.probes
      ? new File([CONTENT], 'photo.png', { type: 'image/png' })
      : new File([CONTENT], 'report.txt', { type: 'text/plain' })
    this.adapter = createFakeAdapter({ resumable: scenario.transport === 'resumable' })
    if (scenario.flaky) this.surroundings.holdTimers(OFFLINE_PROBE)
    if (scenario.transport === 'xhr')
      this.surroundings.replace(globalThis, 'XMLHttpRequest', createFakeXhr(this.#xhrRequests))
  }

  /** The file's requests, by either transport. */
  get requests(): (FakeRequest | XhrRequest)[] {
    return [...this.adapter.requests, ...this.#xhrRequests].filter(({ file }) => file.name === this.file.name)
  }

  get othersOpenRequests(): FakeRequest[] {
    return this.adapter.requests.filter(({ file, state }) => file.name !== this.file.name && state === 'open')
  }

  createOtherFile(): File {
    return new File([CONTENT], `other-${++this.#others}.txt`, { type: 'text/plain' })
  }

  ask<T>(question: Question, signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const answer = { resolve, reject } as Answer
      this.questions.set(question, answer)
      signal?.addEventListener(
        'abort',
        () => this.questions.get(question) === answer && this.questions.delete(question),
      )
    })
  }

  answer(question: Question): Answer {
    const answer = this.questions.get(question)!
    this.questions.delete(question)
    return answer
  }

  async mount(): Promise<void> {
    const options = this.driver.builtOn === 'useUploader' ? this.#hookOptions() : this.#componentProps()
    this.mounted = await this.driver.render({ ...options, ...(await this.scenario.setUp?.(this)) })
  }

  unmount(): unknown {
    const { mounted } = this
    this.mounted = undefined
    return mounted?.unmount()
  }

  /** Every option that bears on a file's course is given, so that none of the interface's own shows through. */
  #sharedOptions(): UploaderOptions & MachineDropzoneProps {
    const { transport, arrival, manual, transforms, retries = 0, stalls } = this.scenario
    const { name, size } = this.file
    return {
      adapter: transport === 'adapter' || transport === 'resumable' ? this.adapter : undefined,
      autoUpload: !manual,
      concurrency: 1,
      maxFiles: arrival === 'no_room' ? 1 : NO_LIMIT,
      // Limits are inclusive, so a valid file sits exactly on them.
      maxTotalBytes: arrival === 'over_total' ? size - 1 : this.scenario.crowded ? NO_LIMIT : size,
      maxRetries: retries,
      retryDelay: RETRY_DELAY,
      timeout: 0,
      stallTimeout: stalls ? LONG_WAIT : 0,
      duplicates: 'allow',
      overflow: 'reject',
      persist: undefined,
      storedFiles: arrival === 'stored' ? [{ name, size, url: `/files/${name}` }] : [],
      transform: transforms ? (_, { signal }) => this.ask('transform', signal) : undefined,
    }
  }

  #rules(): { accept: string; min: number; max: number } {
    const { arrival } = this.scenario
    const size = this.file.size + (arrival === 'too_small' ? 1 : arrival === 'too_large' ? -1 : 0)
    return { accept: arrival === 'wrong_type' ? 'application/pdf' : this.file.type, min: size, max: size }
  }

  #hookOptions(): UploaderOptions {
    const { accept, min, max } = this.#rules()
    return {
      ...this.#sharedOptions(),
      accept: [accept],
      minFileSize: min,
      maxFileSize: max,
      validator: this.scenario.validates ? (_, { signal }) => this.ask('validate', signal) : undefined,
    }
  }

  #componentProps(): MachineDropzoneProps {
    const { transport, validates, forbids } = this.scenario
    const { accept, min, max } = this.#rules()
    return {
      ...this.#sharedOptions(),
      accept,
      minSizeBytes: min,
      maxSizeBytes: max,
      multiple: true,
      uploadOnSubmit: false,
      ...(forbids && { canCancel: false, canRestart: false, canRemove: false }),
      validate: validates ? (_, { signal }) => this.ask('validate', signal) : undefined,
      getUploadParams: transport === 'xhr' ? (_, { signal }) => this.ask('params', signal) : undefined,
      onChangeStatus: ({ meta }, status) => void (meta.name === this.file.name && this.told.push(status)),
    }
  }
}
