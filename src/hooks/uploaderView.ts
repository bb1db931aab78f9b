import type { Listeners } from '../uploader/listeners'
import { commandsFor, sendIfOpen } from '../uploader/createUploader'
import { detailsOf, fileById, isRefusal, overloadOf, type DropzoneActor } from '../uploader/selectors'
import type { FileCommand, FileWithMeta } from '../files/types'
import { fileWithMetaOf } from '../files/fileWithMeta'
import { callApp } from '../utils/callApp'
import { checkFiles, toFileArray } from '../utils/check'
import type { UploaderActions, UploaderOptions } from './uploaderTypes'
import { toUploadFile, toUploadFiles } from './uploadFile'

export interface UploaderView {
  listeners: Listeners
  actions: UploaderActions
}

interface ViewSetup {
  dropzone: DropzoneActor
  /** Starts the hook's own dropzone. */
  wake: (() => void) | undefined
  options: { readonly current: UploaderOptions }
}

/** Translates between a dropzone's events and the words of `useUploader`. */
export function createUploaderView({ dropzone, wake, options }: ViewSetup): UploaderView {
  const commands = commandsFor(dropzone, wake)
  /** Files whose leaving is no news: they were never announced, or the app is clearing them. */
  const unannounced = new WeakSet<FileWithMeta>()
  const addedHere = new WeakSet<File>()
  const lastPercent = new WeakMap<FileWithMeta, number>()

  function noteRefusal(file: FileWithMeta): void {
    unannounced.add(file)
    // An app's own uploader would keep it as a row, which this view could neither show nor remove.
    if (addedHere.has(detailsOf(file).picked)) file.remove()
  }

  function announce(source: FileWithMeta): void {
    const { onFileAdded, onFileRemoved, onUploadStart, onUploadSuccess, onUploadError } = options.current
    const { status, response } = source.meta
    const file = toUploadFile(source)
    const isNew = unannounced.delete(source)
    if (status === 'removed') {
      if (!isNew) onFileRemoved?.(file)
      return
    }
    if (isNew) callApp(() => onFileAdded?.(file))
    if (status === 'uploading') onUploadStart?.(file)
    else if (status === 'done') onUploadSuccess?.(file, response)
    else if (file.error) onUploadError?.(file, file.error)
  }

  function announceProgress(file: FileWithMeta): void {
    const { status, percent } = file.meta
    const hasMoved = percent !== (lastPercent.get(file) ?? 0)
    lastPercent.set(file, percent)
    if (hasMoved && status === 'uploading') options.current.onUploadProgress?.(toUploadFile(file), percent)
  }

  const listeners: Listeners = {
    status({ file, status }) {
      if (status === 'preparing') {
        unannounced.add(file)
      } else if (isRefusal(status)) {
        noteRefusal(file)
      } else {
        callApp(() => announce(file))
      }
    },
    file_changed: ({ actorRef }) => announceProgress(fileWithMetaOf(actorRef)),
    all_complete: () => options.current.onAllComplete?.(),
  }

  const forFile = (command: FileCommand['type'], tag?: 'stopped') => (id: string) =>
    sendIfOpen(dropzone, { type: 'command', command, id, tag })

  const actions: UploaderActions = {
    addFiles(given, ...[extra]: [object?]) {
      const files = toFileArray(given)
      const overload = overloadOf(dropzone.getSnapshot(), files.length)
      if (overload || files.length === 0) {
        return sendIfOpen(dropzone, {
          type: 'refuse',
          rejections: files.map((file) => ({ file, errors: [overload!] })),
        })
      }
      checkFiles(files, 'addFiles')
      for (const file of files) addedHere.add(file)
      commands.addFiles(files, extra)
    },
    setFileData: (id, changes) => fileById(dropzone.getSnapshot(), id)?.setData?.(changes),
    removeFile: forFile('remove'),
    // Nothing is returned, so that it can be the whole body of an effect.
    upload() {
      commands.upload()
    },
    async uploadAsync() {
      const { successful, failed } = await commands.upload()
      return { successful: toUploadFiles(successful), failed: toUploadFiles(failed) }
    },
    retryFile: forFile('restart', 'stopped'),
    retryAll: commands.retryAll,
    cancelFile: forFile('cancel'),
    cancelAll: commands.cancelAll,
    pauseFile: forFile('pause'),
    resumeFile: forFile('resume'),
    clearCompleted() {
      const uploaded = commands.getFiles().filter(({ meta }) => meta.status === 'done' && !meta.stored)
      for (const file of uploaded) {
        unannounced.add(file)
        file.remove()
      }
    },
    clearAll() {
      for (const file of commands.getFiles()) unannounced.add(file)
      commands.clear()
    },
  }

  return { listeners, actions }
}
