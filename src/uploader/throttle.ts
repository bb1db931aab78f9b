import type { Subscription } from 'xstate'
import { callApp } from '../utils/callApp'
import { LONG_LIST } from '../utils/longList'
import { isUserActing } from '../utils/page'
import type { DropzoneActor, DropzoneSnapshot } from '../machines/dropzone/types'
import type { FileActor } from '../machines/file/types'
import { inProportionToWork, oneFrame, type Pause } from './pauses'
import type { FileActorRef } from '../files/types'

type Listener = () => void

/** What tells one snapshot from another. Not the snapshot itself, which would keep removed files alive. */
function marksOf({ context: { revision, options, totals }, value, status }: DropzoneSnapshot) {
  return { state: status + JSON.stringify(value), revision, options, totals }
}

/**
 * Tells views of a dropzone's changes when it comes to rest, so that a batch of them costs one render. A new state is
 * told at once, and progress at most once a frame. In a long list that is at work, only the user's own acts and the
 * dropzone's state are told at once.
 */
class Notifier {
  readonly #dropzone: DropzoneActor
  readonly #listeners = new Set<Listener>()
  readonly #changedFiles = new Set<Listener>()
  #subscriptions: Subscription[] = []
  #users = 0
  /** The dropzone as its listeners last heard of it. */
  #told!: ReturnType<typeof marksOf>
  #timer: ReturnType<typeof setTimeout> | undefined
  #pause: Pause | undefined

  constructor(dropzone: DropzoneActor) {
    this.#dropzone = dropzone
  }

  get longPause(): Pause | undefined {
    return this.#isPaced ? this.#pause : undefined
  }

  /** How many rows the listeners may show. One that watches the dropzone may show them all. */
  get #rows(): number {
    const { size } = this.#dropzone.getSnapshot().context.list.rows
    return this.#listeners.size > 0 ? size : Math.min(size, this.#users)
  }

  get #isPaced(): boolean {
    return this.#rows > LONG_LIST && this.#dropzone.getSnapshot().matches('busy')
  }

  watchDropzone(listener: Listener): () => void {
    const own = (): void => listener()
    this.#listeners.add(own)
    return this.#attach(() => this.#listeners.delete(own))
  }

  watchFile(file: FileActorRef, listener: Listener): () => void {
    const subscription = file.subscribe({ next: () => this.#changedFiles.add(listener), error() {} })
    return this.#attach(() => {
      subscription.unsubscribe()
      this.#changedFiles.delete(listener)
    })
  }

  /** Listens only while someone else does. A dropzone that `useActor` stops and starts again forgets its listeners. */
  #attach(leave: () => void): () => void {
    if (this.#users === 0) {
      this.#told = marksOf(this.#dropzone.getSnapshot())
      this.#subscriptions = [
        this.#dropzone.on('rest', this.#notify),
        this.#dropzone.subscribe({ complete: this.#notify, error: this.#notify }),
      ]
    }
    this.#users++
    let hasLeft = false
    return () => {
      if (hasLeft) return
      hasLeft = true
      leave()
      this.#users--
      if (this.#users > 0) return
      for (const subscription of this.#subscriptions) subscription.unsubscribe()
      this.#setPause(undefined)
    }
  }

  #setPause(pause: Pause | undefined): void {
    clearTimeout(this.#timer)
    this.#pause = pause
    if (pause) this.#sitOut(pause)
  }

  #sitOut(pause: Pause): void {
    const wait = pause.next()
    if (!wait.done) {
      this.#timer = setTimeout(() => this.#sitOut(pause), wait.value)
      return
    }
    this.#pause = undefined
    this.#notify()
    // There was no news, but a view may have put off work of its own until now.
    if (!this.#pause && this.#isPaced) this.#callListeners()
  }

  // A field, since a closure made in `#attach` would keep the first listener alive, and with it a row's files.
  readonly #notify = (): void => {
    const marks = marksOf(this.#dropzone.getSnapshot())
    const told = this.#told
    const hasNewState = marks.state !== told.state
    const hasStepped = hasNewState || marks.revision !== told.revision || marks.options !== told.options
    if (!hasStepped && marks.totals === told.totals) return

    const isPaced = this.#isPaced
    const isUrgent = isPaced ? hasNewState || isUserActing() : hasStepped
    if (this.#pause && !isUrgent) return
    if (isPaced) this.#setPause(inProportionToWork(this.#rows))
    else this.#setPause(hasStepped ? undefined : oneFrame())
    this.#told = marks
    this.#callListeners()
  }

  #callListeners(): void {
    const listeners = [...this.#changedFiles, ...this.#listeners]
    this.#changedFiles.clear()
    for (const listener of listeners) callApp(listener)
  }
}

type Notifiers = WeakMap<DropzoneActor, Notifier>

// Apart, so that the few rows in sight of a long list do not wait with the views of the whole.
const forDropzones: Notifiers = new WeakMap()
const forFiles: Notifiers = new WeakMap()

function notifierOf(dropzone: DropzoneActor, notifiers: Notifiers): Notifier {
  if (!notifiers.has(dropzone)) notifiers.set(dropzone, new Notifier(dropzone))
  return notifiers.get(dropzone)!
}

/** Calls the listener when the dropzone has changed. Returns the function that stops it. */
export function watchDropzone(dropzone: DropzoneActor, listener: Listener): () => void {
  return notifierOf(dropzone, forDropzones).watchDropzone(listener)
}

/** The same for one of a dropzone's files. By the time of the call, its `meta` is current. */
export function watchFile(file: FileActorRef, listener: Listener): () => void {
  const { parent } = (file as FileActor).getSnapshot().context
  return notifierOf(parent as DropzoneActor, forFiles).watchFile(file, listener)
}

/** While a long list's views are being left alone, an object that stands for this one pause. */
export function longPauseOf(dropzone: DropzoneActor): object | undefined {
  return notifierOf(dropzone, forDropzones).longPause
}
