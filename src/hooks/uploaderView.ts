import type { Engine, EngineWatcher } from '../machines/Engine'
import type { FileJob } from '../machines/file/FileJob'
import { checkFiles } from '../machines/options'
import { callApp } from '../utils/callApp'
import type { FileRejection } from '../utils/rules'
import type { UploaderActions, UploaderOptions } from './uploaderTypes'
import { toRejection, toUploadFile } from './uploadFile'

export interface UploaderView {
  watcher: EngineWatcher
  actions: UploaderActions
  /** The same array until a file is refused or a batch begins. */
  getRejections: () => FileRejection[]
}

/** Translates between the engine and the words of `useUploader`. `onNewBatch` asks for a render. */
export function createUploaderView(
  engine: Engine,
  options: { readonly current: UploaderOptions },
  onNewBatch: () => void,
): UploaderView {
  /** Files whose leaving is no news: they were never announced, or the app is clearing them. */
  const unannounced = new WeakSet<FileJob>()
  const addedHere = new WeakSet<File>()
  const lastPercent = new WeakMap<FileJob, number>()
  let rejections: FileRejection[] = []
  let shownRejections: FileRejection[] = []

  function beginBatch(refused: FileRejection[] = []): void {
    if (rejections.length + refused.length === 0) return
    rejections = refused
    shownRejections = [...refused]
    onNewBatch()
  }

  const watcher: EngineWatcher = {
    onBatch: beginBatch,
    onStatus(job, status) {
      const { onFileAdded, onFileRemoved, onUploadStart, onUploadSuccess, onUploadError } = options.current
      if (status === 'preparing') return void unannounced.add(job)
      if (job.is('refused')) {
        rejections.push(toRejection(job))
        // An app's own uploader would keep it as a row, which this view could neither show nor remove.
        if (addedHere.has(job.picked)) job.fileWithMeta.remove()
        return void unannounced.add(job)
      }
      const file = toUploadFile(job)
      const isNew = unannounced.delete(job)
      if (status === 'removed') return isNew ? undefined : onFileRemoved?.(file)
      if (isNew) callApp(() => onFileAdded?.(file))
      if (status === 'uploading') onUploadStart?.(file)
      else if (status === 'done') onUploadSuccess?.(file, job.meta.response)
      else if (file.error) onUploadError?.(file, file.error)
    },
    onTransition(job) {
      const { status, percent } = job.meta
      const hasMoved = percent !== (lastPercent.get(job) ?? 0)
      lastPercent.set(job, percent)
      if (hasMoved && status === 'uploading') options.current.onUploadProgress?.(toUploadFile(job), percent)
    },
    onAllComplete: () => options.current.onAllComplete?.(),
  }

  const command = (type: 'remove' | 'cancel' | 'restart' | 'pause' | 'resume', tag?: string) => (id: string) => {
    for (const job of engine.zone.roster.all) if (job.id === id) return job.send({ type }, () => !tag || job.is(tag))
  }

  const actions: UploaderActions = {
    addFiles(given) {
      const files = given instanceof Blob ? [given as unknown as File] : Array.from(given)
      const overload = engine.overload(files.length)
      if (overload) return beginBatch(files.map((file) => ({ file, errors: [overload] })))
      if (files.length === 0) return beginBatch()
      checkFiles(files, 'addFiles')
      if (!engine.settings.headless) for (const file of files) addedHere.add(file)
      engine.addFiles(files)
    },
    removeFile: command('remove'),
    // Nothing is returned, so that it can be the whole body of an effect.
    upload: () => void engine.upload(),
    retryFile: command('restart', 'stopped'),
    retryAll: engine.retryAll,
    cancelFile: command('cancel'),
    cancelAll: engine.cancelAll,
    pauseFile: command('pause'),
    resumeFile: command('resume'),
    clearCompleted: () =>
      engine.removeWhere((job) => job.meta.status === 'done' && !job.meta.stored && !!unannounced.add(job)),
    clearAll() {
      beginBatch()
      engine.inTurn(() => engine.zone.roster.all.forEach((job) => unannounced.add(job)))
      engine.clear()
    },
  }

  return {
    watcher,
    actions,
    // Copied when read, not on each refusal, which would be quadratic.
    getRejections: () =>
      shownRejections.length === rejections.length ? shownRejections : (shownRejections = [...rejections]),
  }
}
