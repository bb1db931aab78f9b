// The dropzone's side of `persist`. Like `src/persist`, this folder loads only when that is on.
import { deleteAbandoned, openResumeStore } from '../../../persist/index'
import { stateOf } from '../../../files/states'
import type { FileReport } from '../../file/types'
import type { Settings } from '../../../options/settings'
import { allFiles } from '../list'
import type { DropzoneActor, DropzoneEvent } from '../types'
import { followReport } from './followReport'
import { returnKeptFiles } from './returnKeptFiles'

export interface Recorder {
  follow: (report: FileReport) => void
  stop: () => void
}

function bytesToKeep({ persistFiles }: Settings): number {
  return persistFiles === true ? Infinity : Number(persistFiles)
}

/** Opens the records, gives the dropzone what earlier pages left, and keeps the records in step with its files. */
export function startRecorder(key: string, dropzone: DropzoneActor, send: (event: DropzoneEvent) => void): Recorder {
  const options = (): Settings => dropzone.getSnapshot().context.options
  const store = openResumeStore(key, () => bytesToKeep(options()))
  const stopped = new AbortController()
  const { signal } = stopped

  /** Storage that was slow to open has missed the reports of the files that did not wait for it. */
  function catchUp(): void {
    for (const file of allFiles(dropzone.getSnapshot().context.list)) {
      const { value, context } = file.getSnapshot()
      followReport(store, options(), { state: stateOf(value), context })
    }
  }

  store.inherit((inheritance) => {
    if (signal.aborted) return
    catchUp()
    send({ type: 'restored', store, unfinished: inheritance.unfinished })
    returnKeptFiles(dropzone, inheritance, signal)
    void deleteAbandoned(inheritance, () => (signal.aborted ? undefined : options().adapter))
  })

  return {
    follow: (report) => followReport(store, options(), report),
    stop() {
      stopped.abort()
      store.close()
    },
  }
}
