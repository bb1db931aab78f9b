// The dropzone's side of `persist`. Like `src/persist`, this folder loads only when that is on.
import { mergeMeta } from '../../../files/fileWithMeta'
import { deleteAbandoned, openResumeStore } from '../../../persist/index'
import type { CopyStatus, UnfinishedUpload } from '../../../persist/types'
import type { Settings } from '../../../options/settings'
import { redacted } from '../../../utils/redaction'
import { parseBody } from '../../../transports/reply'
import type { FileEvent } from '../../file/types'
import { allEntries, entryOf } from '../list'
import type { DropzoneActor, DropzoneContext, DropzoneEvent } from '../types'
import { followReport } from './followReport'
import { returnCopy, returnKeptFiles } from './returnKeptFiles'

function bytesToKeep({ persistFiles }: Settings): number {
  return persistFiles === true ? Infinity : Number(persistFiles)
}

/** Opens the records, gives the dropzone what other pages leave, and keeps the records in step with its files. */
export function startRecorder(dropzone: DropzoneActor, send: (event: DropzoneEvent) => void): () => void {
  const now = (): DropzoneContext => dropzone.getSnapshot().context
  const store = openResumeStore(now().options.persist!, { limit: () => bytesToKeep(now().options), onStatus })
  const stopped = new AbortController()
  const { signal } = stopped
  const copyStatuses = new Map<string, CopyStatus | undefined>()

  function tellFile(id: string, event: FileEvent): void {
    const file = entryOf(now().list, id)?.actorRef
    if (!signal.aborted && file?.getSnapshot().status === 'active') file.send(redacted(event))
  }

  /** A microtask later, the step that caused the change is over. */
  function onStatus(id: string, status: CopyStatus | undefined): void {
    if (copyStatuses.size === 0) queueMicrotask(tellCopyStatuses)
    copyStatuses.set(id, status)
  }

  function tellCopyStatuses(): void {
    const changes = [...copyStatuses]
    copyStatuses.clear()
    for (const [id, copyStatus] of changes) tellFile(id, { type: 'copy_changed', copyStatus })
  }

  function follow(id: string): void {
    const entry = entryOf(now().list, id)
    if (entry && now().store) followReport(store, now().options, entry)
  }

  /** In time for `process`, which begins a microtask after its state. */
  function returnMeta({ id, received }: UnfinishedUpload): void {
    const file = entryOf(now().list, id)?.actorRef
    if (!file || !received?.meta) return
    const meta = parseBody(received.meta)
    mergeMeta(file, { meta })
    store.noteMeta(id, meta)
  }

  store.inherit((inheritance) => {
    if (signal.aborted) return
    for (const { id, ...upload } of inheritance.continued) tellFile(id, { type: 'checkpoint_inherited', ...upload })
    // Storage that was slow to open has missed the reports of the files that did not wait for it.
    if (now().store !== store) for (const entry of allEntries(now().list)) followReport(store, now().options, entry)
    send({ type: 'restored', store, unfinished: inheritance.unfinished })
    inheritance.unfinished.forEach(returnMeta)
    for (const id of inheritance.files.keys()) onStatus(id, 'kept')
    returnKeptFiles(dropzone, inheritance, send)
    void deleteAbandoned(inheritance, () => (signal.aborted ? undefined : now().options.adapter))
  })

  const subscriptions = [
    // A file that has just been listed reports nothing until it is prepared, which in a large batch is much later.
    dropzone.on('status', ({ file, status }) => {
      if (status === 'preparing') follow(file.actorRef!.getSnapshot().context.id)
    }),
    dropzone.on('file_changed', ({ id, state, context }) => {
      if (!state) return follow(id)
      if (now().store) followReport(store, now().options, { state, context })
      if (state === 'exception_upload.needs_file') void returnCopy(store, context, send)
    }),
  ]
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe()
    stopped.abort()
    store.close()
  }
}
