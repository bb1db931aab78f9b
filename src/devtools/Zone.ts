import { stateOf } from '../files/states'
import type { DropzoneActor, DropzoneContext } from '../machines/dropzone/types'
import type { Journey } from './Journey'

/** Files that were rejected or removed stay listed until this many have left. */
const KEPT_ENDED_FILES = 1000

/** One dropzone and its files. Once its actor has ended, it holds only text. */
export class Zone {
  readonly name: string
  /** By id, in the order of their arrival. */
  readonly files: Map<string, Journey> = new Map()
  state = ''
  #actor: DropzoneActor | undefined
  readonly #ended = new Set<Journey>()

  constructor(number: number, actor: DropzoneActor) {
    this.name = `Dropzone ${number}`
    this.update(actor)
  }

  /** Nothing, once it has ended. */
  get context(): DropzoneContext | undefined {
    return this.#actor?.getSnapshot().context
  }

  update(actor: DropzoneActor): void {
    const { value, status } = actor.getSnapshot()
    this.#actor = status === 'active' ? actor : undefined
    this.state = this.#actor ? stateOf(value) : 'destroyed'
  }

  /** For a dropzone that runs on, and tells of itself no more. */
  letGo(): void {
    this.#actor = undefined
    this.state = 'no longer inspected'
    for (const journey of this.files.values()) journey.letGo()
  }

  /** Lists the file, or notes that it has ended. */
  keep(journey: Journey): void {
    this.files.set(journey.id, journey)
    if (journey.hasEnded) this.#ended.add(journey)
    else this.#ended.delete(journey)
    if (this.#ended.size <= KEPT_ENDED_FILES) return
    const [oldest] = this.#ended
    this.#ended.delete(oldest!)
    this.files.delete(oldest!.id)
  }
}
