import type { MachineDropzoneProps } from '../components/props'
import type { UploaderOptions } from '../hooks/uploaderTypes'
import type { EditEvent, Editor } from '../options/editing'
import { fileMachine } from '../machines/file/fileMachine'
import type { ViewOptions } from '../options/types'
import type { FileStatus } from '../files/types'
import type { AnyDriver } from './driver'
import { createFakeAdapter, type FakeAdapter, type FakeRequest } from './fakeAdapter'
import { createFakeXhr, type XhrRequest } from './fakeXhr'
import { CONTENT, fileFor, namesFor, optionsFor } from './scenarioOptions'
import type { Scenario } from './scenarios'
import { Surroundings } from './Surroundings'

export const OFFLINE_PROBE = fileMachine.implementations.delays.offlineProbe as number

export type Question = 'edit' | 'transform' | 'probe' | 'validate' | 'params' | 'process'

interface Answer {
  resolve: (answer: unknown) => void
  reject: (error: unknown) => void
}

/** Runs before the interface is mounted, and may return more options for it. */
export type SetUp = (stage: Stage) => object | Promise<object>

/** The real side of one path: the options that the interface gets, and a record of what the uploader does with them. */
export class Stage {
  readonly surroundings = new Surroundings()
  readonly scenario: Scenario
  readonly driver: AnyDriver
  readonly files: File[]
  readonly adapter: FakeAdapter
  /** The calls into the app that the uploader still waits for. */
  readonly questions = new Map<Question, Answer>()
  /** What the app's code throws when a path has it fail. */
  readonly fault = new Error('Broken on purpose')
  mounted: { unmount: () => unknown } | undefined
  readonly #xhrRequests: XhrRequest[] = []
  readonly #told: { name: string; status: FileStatus }[] = []
  #others = 0

  constructor(scenario: Scenario, driver: AnyDriver) {
    this.scenario = scenario
    this.driver = driver
    this.files = namesFor(scenario).map((name) => fileFor(scenario, name))
    this.adapter = createFakeAdapter({ resumable: scenario.transport === 'resumable' })
    if (scenario.flaky) this.surroundings.holdTimers(OFFLINE_PROBE)
    if (scenario.transport === 'xhr')
      this.surroundings.replace(globalThis, 'XMLHttpRequest', createFakeXhr(this.#xhrRequests))
  }

  /** By either transport. */
  requestsOf({ name }: File): (FakeRequest | XhrRequest)[] {
    return [...this.adapter.requests, ...this.#xhrRequests].filter(({ file }) => file.name === name)
  }

  /** What `onChangeStatus` was told of the file. */
  toldOf(file: File): FileStatus[] {
    return this.#told.filter(({ name }) => name === file.name).map(({ status }) => status)
  }

  get othersOpenRequests(): FakeRequest[] {
    return this.adapter.requests.filter(({ file, state }) => file.name !== this.files[0]!.name && state === 'open')
  }

  createOtherFile(): File {
    this.#others++
    return new File([CONTENT], `other-${this.#others}.txt`, { type: 'text/plain' })
  }

  ask<T>(question: Question, signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const answer = { resolve, reject } as Answer
      this.questions.set(question, answer)
      signal?.addEventListener('abort', () => {
        if (this.questions.get(question) === answer) this.questions.delete(question)
      })
    })
  }

  answer(question: Question): Answer {
    const answer = this.questions.get(question)!
    this.questions.delete(question)
    return answer
  }

  async mount(setUp?: SetUp): Promise<void> {
    const options = this.driver.builtOn === 'useUploader' ? this.#hookOptions() : this.#componentProps()
    this.mounted = await this.driver.render({ ...options, ...(await setUp?.(this)) })
  }

  unmount(): unknown {
    const { mounted } = this
    this.mounted = undefined
    return mounted?.unmount()
  }

  /** It shows nothing, and takes any file: jsdom could not run the real one. */
  #editor(): Editor {
    return {
      takes: () => true,
      open: ({ send }) => {
        const closed = new AbortController()
        void this.ask<EditEvent>('edit', closed.signal).then(send)
        return () => closed.abort()
      },
    }
  }

  #options(): ViewOptions {
    return optionsFor(this.scenario, this.files[0]!, {
      adapter: this.adapter,
      getUploadParams: (_, { signal }) => this.ask('params', signal),
      editor: this.#editor(),
      transform: (_, { signal }) => this.ask('transform', signal),
      validate: (_, { signal }) => this.ask('validate', signal),
      process: (_, { signal }) => this.ask('process', signal),
    })
  }

  #hookOptions(): UploaderOptions {
    const { accept, minSizeBytes, maxSizeBytes, validate, getUploadParams: _, ...shared } = this.#options()
    return {
      ...shared,
      accept: [String(accept)],
      minFileSize: minSizeBytes,
      maxFileSize: maxSizeBytes,
      validator: validate && ((_file, { signal }) => this.ask('validate', signal)),
    }
  }

  #componentProps(): MachineDropzoneProps {
    return {
      ...this.#options(),
      multiple: true,
      uploadOnSubmit: false,
      onChangeStatus: ({ meta }, status) => {
        this.#told.push({ name: meta.name, status })
      },
    }
  }
}
