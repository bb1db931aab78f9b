import type { AnyActorRef, InspectionEvent } from 'xstate'
import { callApp } from '../utils/callApp'
import type { FileJob } from './file/FileJob'
import type { UploaderOptions } from './options'

/** A file's progress is shown in steps of this many percent. */
const PROGRESS_STEP = 25

/**
 * Passes the dropzone and its files to an inspection observer. It can be attached at any time, so React's discarded
 * first render never shows up, and it leaves out the effects' actors and most of the progress.
 */
export class Inspection {
  readonly #root: AnyActorRef
  readonly #observer: () => UploaderOptions['inspect']
  /** The actors that the observer knows, each with the step of progress that it last saw. */
  readonly #shown = new WeakMap<object, number>()
  readonly stop: () => void

  constructor(root: AnyActorRef, observer: () => UploaderOptions['inspect']) {
    this.#root = root
    this.#observer = observer
    this.stop = root.system.inspect((event) => this.#filter(event)).unsubscribe
    this.#introduce(root)
  }

  addFile({ actor, meta }: FileJob): void {
    // The inspector names an actor by its id.
    ;(actor as { id: string }).id = meta.relativePath ?? meta.name
    this.#introduce(actor)
  }

  #introduce(actorRef: AnyActorRef): void {
    this.#shown.set(actorRef, -1)
    this.#pass({ type: '@xstate.actor', actorRef, rootId: this.#root.sessionId })
  }

  #filter(inspected: InspectionEvent): void {
    const lastStep = this.#shown.get(inspected.actorRef)
    if (lastStep === undefined) return
    if ('event' in inspected && inspected.event.type === 'progress') {
      const step = Math.floor(inspected.event.percent / PROGRESS_STEP)
      if (step === lastStep) return
      if (inspected.type === '@xstate.snapshot') this.#shown.set(inspected.actorRef, step)
    } else if (inspected.type === '@xstate.action') return
    this.#pass(inspected)
  }

  #pass(event: InspectionEvent): void {
    const observer = this.#observer()
    callApp(() => (typeof observer === 'function' ? observer(event) : observer?.next?.(event)))
  }
}
