import type { AnyActorRef } from 'xstate'
import { report } from '../utils/callApp'
import { copyJson, faultInData } from '../utils/json'
import { redacted } from '../utils/redaction'
import { dataError } from './data'
import { changedFacts, isoDate, MetaCopies, type FileFacts } from './meta'
import { phaseOf, stateOf, statusOf } from './states'
import type { FileActorRef, FileCommand, FileMeta, FileState, FileWithMeta } from './types'

const views = new WeakMap<object, FileView>()

/**
 * A `fileWithMeta`: what one file's actor has reported, in react-dropzone-uploader's shape. `file` and `meta` are
 * accessors, so that they go on working when an app freezes the object, and cost nothing until they are read.
 */
class FileView implements FileWithMeta {
  declare file: File
  declare meta: FileMeta
  readonly cancel = (): void => this.#command('cancel')
  readonly restart = (): void => this.#command('restart')
  readonly remove = (): void => this.#command('remove')
  readonly pause = (): void => this.#command('pause')
  readonly resume = (): void => this.#command('resume')
  readonly setData = (changes: object): void => this.#setData(changes)

  readonly #actor: AnyActorRef
  readonly #addedAt = Date.now()
  #context: FileFacts
  #state: FileState
  #metas: MetaCopies | undefined
  /** A file that the app has put in place of another, of which the actor may not have heard yet. */
  #swap: { from: File; to: File } | undefined

  /** Own properties, unlike those of a class, so that `{ ...fileWithMeta }` has them. */
  static readonly #accessors: PropertyDescriptorMap & ThisType<FileView> = {
    file: {
      enumerable: true,
      get(this: FileView) {
        const file: File = this.#actor.getSnapshot().context.file
        return file === this.#swap?.from ? this.#swap.to : file
      },
      set(this: FileView, file: File) {
        const { context, status } = this.#actor.getSnapshot()
        this.#swap = { from: context.file, to: file }
        if (status === 'active') this.#actor.send({ type: 'file_swapped', file })
      },
    },
    meta: {
      enumerable: true,
      get(this: FileView) {
        return this.#copies.latest
      },
      set(this: FileView, meta: FileMeta) {
        this.#copies.latest = meta
      },
    },
  }

  constructor(actor: AnyActorRef) {
    const { context, value } = actor.getSnapshot()
    this.#actor = actor
    this.#context = context
    this.#state = stateOf(value)
    Object.defineProperties(this, FileView.#accessors)
  }

  get actorRef(): FileActorRef {
    return this.#actor
  }

  static show(view: FileView, context = view.#context, state = view.#state): void {
    view.#metas?.update({ ...changedFacts(view.#context, context), status: statusOf(state), phase: phaseOf(state) })
    view.#context = context
    view.#state = state
  }

  static merge(view: FileView, extra: object): void {
    view.#copies.update({ ...extra, status: statusOf(view.#state) })
  }

  static tokenOf(view: FileView): object | undefined {
    return view.#metas
  }

  get #copies(): MetaCopies {
    this.#metas ??= new MetaCopies({
      ...(changedFacts(undefined, this.#context) as FileMeta),
      uploadedDate: isoDate(this.#addedAt),
      status: statusOf(this.#state),
      phase: phaseOf(this.#state),
    })
    return this.#metas
  }

  /** Straight to the file, so that a controlled input has its text before the key's event is over. */
  #setData(changes: object): void {
    const { context, status } = this.#actor.getSnapshot()
    if (status !== 'active') return
    const fault = faultInData(changes)
    if (fault) return report(dataError(context.name, fault))
    // Key by key, since a whole copy would lose those that are set to `undefined`.
    const copy = Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, copyJson(value)]))
    this.#actor.send(redacted({ type: 'data_changed', changes: copy }))
  }

  /** By way of the dropzone, so that it keeps its place among the commands for other files and for all. */
  #command(type: FileCommand['type']): void {
    const { context, status } = this.#actor.getSnapshot()
    const { parent, id } = context
    if (status !== 'active') return
    if (!parent) this.#actor.send({ type })
    else if (parent.getSnapshot().status === 'active') parent.send({ type: 'command', command: type, id })
  }
}

function viewOf(actor: AnyActorRef): FileView {
  let view = views.get(actor)
  if (!view) {
    view = new FileView(actor)
    views.set(actor, view)
  }
  return view
}

/** The one `fileWithMeta` of this actor. */
export function fileWithMetaOf(actor: AnyActorRef): FileWithMeta {
  return viewOf(actor)
}

/**
 * Shows a report on the file's `meta`. The status follows the reports and not the actor, which may be a step ahead, so
 * that in a callback `meta.status` is the status that the callback was given.
 */
export function updateMeta(actor: AnyActorRef, context?: FileFacts, state?: FileState): FileWithMeta {
  const view = viewOf(actor)
  FileView.show(view, context, state)
  return view
}

/** For an effect that calls the app, which must see the facts that the dropzone has yet to hear of. */
export function freshFileWithMeta(actor: AnyActorRef): FileWithMeta {
  return updateMeta(actor, actor.getSnapshot().context)
}

/** An object that lives as long as the app holds any `meta` of this file. There is none if `meta` was never read. */
export function metaTokenOf(actor: AnyActorRef): object | undefined {
  return FileView.tokenOf(viewOf(actor))
}

/** Takes in the `meta` that a callback returned. Only the machine sets the status. */
export function mergeMeta(actor: AnyActorRef, result: unknown): void {
  const extra = (result as { meta?: object } | undefined)?.meta
  if (extra) FileView.merge(viewOf(actor), extra)
}
