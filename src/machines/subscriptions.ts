import type { Subscription } from 'xstate'
import { callApp } from '../utils/callApp'
import type { DropzoneActor, DropzoneSnapshot } from './dropzone/types'
import type { FileActor } from './file/types'
import type { FileActorRef } from './types'

type Listener = () => void

/** Just over a frame, in milliseconds. A timer, because hidden tabs and servers have no frames. */
const PROGRESS_GAP = 20

/**
 * Tells views of a dropzone's changes when it comes to rest, so that a batch of them costs one render. A new state is
 * told at once, and progress at most once a frame.
 */
class Notifier {
  readonly #dropzone: DropzoneActor
  readonly #listeners = new Set<Listener>()
  readonly #changedFiles = new Set<Listener>()
  #subscriptions: Subscription[] = []
  #users = 0
  /** The dropzone as its listeners last heard of it. Not the snapshot itself, which would keep removed files alive. */
  #told: { steps: unknown[]; progress: unknown } | undefined
  #pause: ReturnType<typeof setTimeout> | undefined

  constructor(dropzone: DropzoneActor) {
    this.#dropzone = dropzone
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
    const notify = (): void => this.#notify()
    if (this.#users === 0) {
      this.#told = marksOf(this.#dropzone.getSnapshot())
      this.#subscriptions = [
        this.#dropzone.on('rest', notify),
        this.#dropzone.subscribe({ complete: notify, error: notify }),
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
      this.#endPause()
    }
  }

  #endPause(): void {
    clearTimeout(this.#pause)
    this.#pause = undefined
  }

  #notify(): void {
    const marks = marksOf(this.#dropzone.getSnapshot())
    const hasStepped = marks.steps.some((mark, index) => mark !== this.#told?.steps[index])
    const hasProgressed = marks.progress !== this.#told?.progress
    if (hasStepped) this.#endPause()
    else if (this.#pause || !hasProgressed) return
    else {
      this.#pause = setTimeout(() => {
        this.#pause = undefined
        this.#notify()
      }, PROGRESS_GAP)
    }
    this.#told = marks
    const listeners = [...this.#changedFiles, ...this.#listeners]
    this.#changedFiles.clear()
    for (const listener of listeners) callApp(listener)
  }
}

function marksOf({ context, value, status }: DropzoneSnapshot): { steps: unknown[]; progress: unknown } {
  return { steps: [status, JSON.stringify(value), context.revision, context.options], progress: context.totals }
}

const notifiers = new WeakMap<object, Notifier>()

function notifierOf(dropzone: DropzoneActor): Notifier {
  if (!notifiers.has(dropzone)) notifiers.set(dropzone, new Notifier(dropzone))
  return notifiers.get(dropzone)!
}

/** Calls the listener after each change, and at most once a frame for progress. Returns the function that stops it. */
export function watchDropzone(dropzone: DropzoneActor, listener: Listener): () => void {
  return notifierOf(dropzone).watchDropzone(listener)
}

/** The same for one of a dropzone's files. By the time of the call, its `meta` is current. */
export function watchFile(file: FileActorRef, listener: Listener): () => void {
  const { parent } = (file as FileActor).getSnapshot().context
  return notifierOf(parent as DropzoneActor).watchFile(file, listener)
}
