// The dropzone's side of `persist`. Like `src/persist`, this folder loads only when that is on.
import { deleteAbandoned, openResumeStore } from '../../../persist/index'
import type { Settings } from '../../../options/settings'
import { allEntries } from '../list'
import type { DropzoneActor, DropzoneEvent } from '../types'
import { followReport } from './followReport'
import { returnKeptFiles } from './returnKeptFiles'

function bytesToKeep({ persistFiles }: Settings): number {
  return persistFiles === true ? Infinity : Number(persistFiles)
}

/** Opens the records, gives the dropzone what earlier pages left, and keeps the records in step with its files. */
export function startRecorder(dropzone: DropzoneActor, send: (event: DropzoneEvent) => void): () => void {
  const options = (): Settings => dropzone.getSnapshot().context.options
  const store = openResumeStore(options().persist!, () => bytesToKeep(options()))
  const stopped = new AbortController()
  const { signal } = stopped

  /** Storage that was slow to open has missed the reports of the files that did not wait for it. */
  function catchUp(): void {
    for (const entry of allEntries(dropzone.getSnapshot().context.list)) followReport(store, options(), entry)
  }

  store.inherit((inheritance) => {
    if (signal.aborted) return
    catchUp()
    send({ type: 'restored', store, unfinished: inheritance.unfinished })
    returnKeptFiles(dropzone, inheritance, send)
    void deleteAbandoned(inheritance, () => (signal.aborted ? undefined : options().adapter))
  })

  const reports = dropzone.on('file_changed', (report) => {
    if (dropzone.getSnapshot().context.store) followReport(store, options(), report)
  })
  return () => {
    reports.unsubscribe()
    stopped.abort()
    store.close()
  }
}
