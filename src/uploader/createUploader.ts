import { createActor, type ActorRefFrom } from 'xstate'
import { check, checkFiles, toFileArray } from '../utils/check'
import { IS_DEVELOPMENT, warnOfUnknownOptions } from '../utils/development'
import { isPlainObject } from '../utils/json'
import { redacted } from '../utils/redaction'
import type { WithAcceptOption } from '../utils/accept'
import { ENGINE_NAMES, withEngineNames } from '../options/names'
import { dropzoneMachine } from '../machines/dropzone/dropzoneMachine'
import type { DropzoneActor, DropzoneEvent, DropzoneSnapshot, RemovalRequest } from '../machines/dropzone/types'
import type { CreateUploaderOptions, ViewOptions } from '../options/types'
import { contextOf, copyFiles, detailsOf, isOpen, overloadOf } from './selectors'
import { resolveOptions, UPLOADER_OPTIONS } from '../options/settings'
import { watchDropzone } from './throttle'
import { summaryOf, type UploaderSnapshot } from './summary'
import type { FileWithMeta, UploadResult } from '../files/types'

/** An actor of `dropzoneMachine`. */
export type DropzoneActorRef = ActorRefFrom<typeof dropzoneMachine>

/**
 * Apps pass it as a callback that is given other things after the files. So it has the second form, and a `length` of 1,
 * by which `useDropzone` tells that an `onDrop` expects no rejections.
 */
export interface AddFiles<TData = unknown> {
  (files: ArrayLike<File> | Iterable<File>, options?: { data?: TData | ((file: File) => TData) }): void
  (files: ArrayLike<File> | Iterable<File>): void
}

export interface UploaderCommands<TResponse = unknown, TData = unknown> {
  /** Adds files as if they were dropped. `{ data }` overrides the `data` option for them. */
  addFiles: AddFiles<TData>
  /**
   * Starts every file that is or becomes `ready`. Resolves with `{ successful, failed }` when all have ended, so it
   * also waits for paused files. `failed` includes invalid and cancelled files.
   */
  upload: () => Promise<UploadResult<TResponse, TData>>
  /** Cancels the uploads. A file that is still being prepared will wait in `ready`. */
  cancelAll: () => void
  /** Restarts every file that failed or was cancelled. */
  retryAll: () => void
  /** Removes every file. */
  clear: () => void
  /** Returns each row's `fileWithMeta`, in order. */
  getFiles: () => FileWithMeta<TResponse, TData>[]
}

export interface Uploader<TResponse = unknown, TData = unknown> extends UploaderCommands<TResponse, TData> {
  /** Returns the same object until something changes, as `useSyncExternalStore` needs. */
  getSnapshot: () => UploaderSnapshot
  /**
   * Calls the listener after each change. For progress, that is at most once a frame, and less often in a long list.
   */
  subscribe: (listener: (snapshot: UploaderSnapshot) => void) => { unsubscribe: () => void }
  /** Changes the given options, except `persist`. `undefined` restores a default. An invalid option throws. */
  configure(options: WithAcceptOption<CreateUploaderOptions<TResponse, TData>>): void
  /** Aborts the running uploads and stops the uploader. Unfinished resumable uploads stay on the server. */
  destroy: () => void
  /**
   * The uploader's XState actor.
   * @manual docs/reference/machines.md
   */
  actorRef: DropzoneActorRef
}

/** Sends an event, unless the dropzone has ended. */
export function sendIfOpen(dropzone: DropzoneActor, event: DropzoneEvent): void {
  if (isOpen(dropzone.getSnapshot())) dropzone.send(event)
}

/** Removes a file for the person, unless the app objects. */
export function askToRemove(
  dropzone: DropzoneActor,
  file: FileWithMeta,
  beforeRemove: RemovalRequest['beforeRemove'],
): void {
  sendIfOpen(dropzone, { type: 'ask_to_remove', id: detailsOf(file).id, beforeRemove })
}

/** Resolves once the dropzone has had another `upload` event and has no work left, or when it ends. */
function whenSettled(dropzone: DropzoneActor): Promise<UploadResult> {
  const callsBefore = contextOf(dropzone.getSnapshot()).totals.uploadCalls
  return new Promise((resolve, reject) => {
    function finish(): void {
      const snapshot = dropzone.getSnapshot()
      subscription.unsubscribe()
      resolve({ successful: copyFiles(snapshot, 'succeeded'), failed: copyFiles(snapshot, 'stopped', 'refused') })
    }
    function next(snapshot: DropzoneSnapshot): void {
      const { totals, pace } = contextOf(snapshot)
      const isSettled = snapshot.matches('empty') || snapshot.matches('settled')
      if (isSettled && totals.uploadCalls > callsBefore && !pace.isStepping) finish()
    }
    const isActive = dropzone.getSnapshot().status === 'active'
    const subscription = dropzone.subscribe(isActive ? { next, complete: finish, error: reject } : { error() {} })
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
    addFiles(given, ...[options]: unknown[]) {
      const files = toFileArray(given)
      const overload = overloadOf(dropzone.getSnapshot(), files.length)
      if (overload) throw new RangeError(overload.message)
      checkFiles(files, 'addFiles')
      check(isOpen(dropzone.getSnapshot()), 'addFiles', 'was called after the uploader was unmounted or destroyed')
      // An event may have a `data` too.
      const data = isPlainObject(options) ? options.data : undefined
      send(redacted({ type: 'add', files, data }))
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

/** Throws if an option is wrong. The actor would only report it, or go into its error state. */
function checkOptions(owner: string, options: CreateUploaderOptions, earlier?: ViewOptions): void {
  const known = [...UPLOADER_OPTIONS, ...Object.keys(ENGINE_NAMES), 'onChangeStatus', 'onAllComplete']
  check(typeof options === 'object' && options, 'options', 'must be an object')
  if (IS_DEVELOPMENT) warnOfUnknownOptions(options, { owner, known })
  resolveOptions({ ...earlier, ...withEngineNames(options) })
}

/** Runs the two machines without React. Pass the result to `<MachineDropzone uploader>` for uploads that outlive it. */
export function createUploader<TResponse = unknown, TData = unknown>(
  given: WithAcceptOption<CreateUploaderOptions<TResponse, TData>> = {},
): Uploader<TResponse, TData> {
  const options = given as CreateUploaderOptions
  checkOptions('createUploader', options)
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
    configure(changed) {
      const changes = changed as CreateUploaderOptions
      checkOptions('configure', changes, dropzone.getSnapshot().context.given.options)
      sendIfOpen(dropzone, { type: 'configure', options: changes })
    },
    destroy: () => sendIfOpen(dropzone, { type: 'destroy' }),
    actorRef: dropzone as DropzoneActorRef,
  }
  return uploader as Uploader<TResponse, TData>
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
  check(isDropzone(actor), 'uploader', 'must come from `createUploader`, or be an actor of `dropzoneMachine`')
  return actor as DropzoneActor
}
