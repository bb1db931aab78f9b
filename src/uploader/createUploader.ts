import { createActor, type ActorRefFrom } from 'xstate'
import { check, checkFiles, toFileArray } from '../utils/check'
import { IS_DEVELOPMENT } from '../utils/development'
import { dropzoneMachine } from '../machines/dropzone/dropzoneMachine'
import type { DropzoneActor, DropzoneEvent } from '../machines/dropzone/types'
import type { CreateUploaderOptions, ViewOptions } from '../options/types'
import { copyFiles, isOpen, overloadOf } from './selectors'
import { resolveOptions } from '../options/settings'
import { watchDropzone } from './throttle'
import { summaryOf, type UploaderSnapshot } from './summary'
import type { FileWithMeta, UploadResult } from '../files/types'
import { hasMail } from '../machines/xstateInternals'

/** An actor of `dropzoneMachine`. */
export type DropzoneActorRef = ActorRefFrom<typeof dropzoneMachine>

export interface UploaderCommands<TResponse = unknown> {
  /** Adds files as if they were dropped. A large batch is listed over several tasks, so the page stays responsive. */
  addFiles: (files: ArrayLike<File> | Iterable<File>) => void
  /** Starts every file that is or becomes ready, and resolves once none is being prepared or uploaded. */
  upload: () => Promise<UploadResult<TResponse>>
  cancelAll: () => void
  /** Restarts every file that failed or was cancelled. */
  retryAll: () => void
  /** Removes every file. */
  clear: () => void
  getFiles: () => FileWithMeta<TResponse>[]
}

export interface Uploader<TResponse = unknown> extends UploaderCommands<TResponse> {
  /** The same object until something changes, as `useSyncExternalStore` needs. */
  getSnapshot: () => UploaderSnapshot
  /** Calls the listener after each change, and at most once a frame for progress. */
  subscribe: (listener: (snapshot: UploaderSnapshot) => void) => { unsubscribe: () => void }
  /** Aborts what is running and stops every actor. Unfinished resumable uploads stay on the server. */
  destroy: () => void
  /** The actor that all of these talk to. */
  actorRef: DropzoneActorRef
}

/** Sends an event, unless the dropzone has ended. */
export function sendIfOpen(dropzone: DropzoneActor, event: DropzoneEvent): void {
  if (isOpen(dropzone.getSnapshot())) dropzone.send(event)
}

/** Resolves when the dropzone next comes to rest with no work under way, or ends. */
function whenSettled(dropzone: DropzoneActor): Promise<UploadResult> {
  return new Promise((resolve, reject) => {
    function finish(): void {
      const snapshot = dropzone.getSnapshot()
      rests.unsubscribe()
      ending.unsubscribe()
      resolve({ successful: copyFiles(snapshot, 'succeeded'), failed: copyFiles(snapshot, 'stopped', 'refused') })
    }
    const rests = dropzone.on('rest', () => {
      const snapshot = dropzone.getSnapshot()
      if (!snapshot.matches('opening') && !snapshot.matches('busy') && !hasMail(dropzone)) finish()
    })
    const isActive = dropzone.getSnapshot().status === 'active'
    const ending = dropzone.subscribe(isActive ? { complete: finish, error: reject } : { error() {} })
    if (!isActive) finish()
  })
}

/** The dropzone's events, as functions. `beforeEach` lets the owner start the actor at the last moment. */
export function commandsFor(dropzone: DropzoneActor, beforeEach?: () => void): UploaderCommands {
  function send(event: DropzoneEvent): void {
    beforeEach?.()
    sendIfOpen(dropzone, event)
  }
  return {
    addFiles(given) {
      const files = toFileArray(given)
      const overload = overloadOf(dropzone.getSnapshot(), files.length)
      if (overload) throw new RangeError(overload.message)
      checkFiles(files, 'addFiles')
      check(isOpen(dropzone.getSnapshot()), 'addFiles', 'was called after the uploader was unmounted or destroyed')
      send({ type: 'add', files })
    },
    upload() {
      beforeEach?.()
      const result = whenSettled(dropzone)
      sendIfOpen(dropzone, { type: 'upload' })
      return result
    },
    cancelAll: () => send({ type: 'cancel_all' }),
    retryAll: () => send({ type: 'retry_all' }),
    clear: () => send({ type: 'clear' }),
    getFiles: () => copyFiles(dropzone.getSnapshot()),
  }
}

/** An actor that has not been started. It has no effect outside itself, so React may make one and throw it away. */
export function createDropzone(options: ViewOptions): DropzoneActor {
  return createActor(dropzoneMachine, { id: 'dropzone', input: options }) as DropzoneActor
}

/** Runs the two machines without React. Pass the result to `<MachineDropzone uploader>` for uploads that outlive it. */
export function createUploader<TResponse = unknown>(
  options: CreateUploaderOptions<TResponse> = {},
): Uploader<TResponse> {
  // A wrong option is thrown here. The actor would only go into its error state.
  resolveOptions(options)
  const dropzone = createDropzone(options)
  dropzone.start()
  // Reading the summary on each change is what measures the speed.
  watchDropzone(dropzone, () => summaryOf(dropzone))
  const uploader: Uploader = {
    ...commandsFor(dropzone),
    getSnapshot: () => summaryOf(dropzone),
    subscribe(listener) {
      let last: UploaderSnapshot | undefined
      const unsubscribe = watchDropzone(dropzone, () => {
        const summary = summaryOf(dropzone)
        if (summary === last) return
        last = summary
        listener(summary)
      })
      return { unsubscribe }
    },
    destroy: () => sendIfOpen(dropzone, { type: 'destroy' }),
    actorRef: dropzone as DropzoneActorRef,
  }
  return uploader as Uploader<TResponse>
}

/** By its chart, since `provide` makes a new machine, and an app may have one of its own with the same id. */
function isDropzone(actor: Partial<DropzoneActor> | undefined): boolean {
  const machine = actor?.getSnapshot?.().machine
  return machine?.id === dropzoneMachine.id && Object.keys(dropzoneMachine.states).every((key) => key in machine.states)
}

/** The actor behind the `uploader` prop or option, if that is given. */
export function dropzoneOf(uploader: object | undefined): DropzoneActor | undefined {
  if (!uploader) return undefined
  const actor = ('actorRef' in Object(uploader) ? (uploader as Uploader).actorRef : uploader) as Partial<DropzoneActor>
  if (IS_DEVELOPMENT) {
    check(isDropzone(actor), 'uploader', 'must come from `createUploader`, or be an actor of `dropzoneMachine`')
  }
  return actor as DropzoneActor
}
