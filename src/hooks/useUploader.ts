import { useMemo, useReducer } from 'react'
import { dropzoneOf } from '../uploader/createUploader'
import type { ViewOptions } from '../options/types'
import { filesOf } from '../uploader/selectors'
import { resolveOptions } from '../options/settings'
import { summaryOf } from '../uploader/summary'
import { acceptPatternsToInputAccept, type WithAcceptOption } from '../utils/accept'
import { check, optionError } from '../utils/check'
import { IS_DEVELOPMENT, warnOfUnknownOptions } from '../utils/development'
import type { UploaderInstance, UploaderOptions } from './uploaderTypes'
import { createUploaderView } from './uploaderView'
import { uploaderVocabulary } from './uploaderVocabulary'
import { toUploadFiles, type UploadFile } from './uploadFile'
import { useDropzoneSelector } from './useDropzoneSelector'
import { useLatest } from './useLatest'
import { useListeners } from './useListeners'
import { useOwnDropzone } from './useOwnDropzone'

const NO_PREVIEWS = [] as const

const isCallback = (name: string): boolean => /^on[A-Z]/.test(name)

function meanProgress(files: UploadFile[]): number {
  if (files.length === 0) return 0
  return Math.round(files.reduce((sum, file) => sum + file.progress, 0) / files.length)
}

/** The hook's options in the machine's words. It throws if one is wrong. */
function toMachineOptions({ uploader, ...options }: UploaderOptions): ViewOptions {
  // The callbacks belong to the view.
  const given = Object.entries(options).filter(([name, value]) => value != null && !isCallback(name))
  const [firstName] = given.map(([name]) => name)
  if (uploader && firstName !== undefined) {
    throw optionError(firstName, 'has no effect beside `uploader`: pass it to `createUploader`')
  }
  const { accept, minFileSize, maxFileSize, validator, ...shared }: UploaderOptions = Object.fromEntries(given)
  check((maxFileSize ?? 0) >= 0, 'maxFileSize', `must be 0 or more, not ${maxFileSize}`)
  const least = minFileSize ?? 0
  check(least >= 0 && least <= (maxFileSize ?? Infinity), 'minFileSize', 'must be from 0 to `maxFileSize`')
  check(!validator || typeof validator === 'function', 'validator', 'must be a function')
  const machineOptions: ViewOptions = {
    autoUpload: false,
    concurrency: 3,
    ...shared,
    adapter: shared.adapter as ViewOptions['adapter'],
    accept: acceptPatternsToInputAccept(accept),
    minSizeBytes: minFileSize,
    maxSizeBytes: maxFileSize,
    validate: validator && (({ file }, context) => validator(file, context)),
    previewTypes: NO_PREVIEWS,
    headless: true,
  }
  resolveOptions(machineOptions)
  return machineOptions
}

/** The uploader without any markup: a list of files, and the commands that move them. */
export function useUploader<TResponse = unknown>(
  options: WithAcceptOption<UploaderOptions<TResponse>>,
): UploaderInstance<TResponse> {
  if (IS_DEVELOPMENT) warnOfUnknownOptions(options, uploaderVocabulary())
  const latest = useLatest(options as UploaderOptions)
  const shared = dropzoneOf(options.uploader)
  const own = useOwnDropzone(toMachineOptions(options as UploaderOptions))
  const dropzone = shared ?? own.dropzone
  const wake = shared ? undefined : own.wake
  const [, onNewBatch] = useReducer((count: number) => count + 1, 0)
  const view = useMemo(
    () => createUploaderView({ dropzone, wake, options: latest, onNewBatch }),
    [dropzone, wake, latest],
  )
  useListeners(dropzone, view.listeners)

  const summary = useDropzoneSelector(dropzone, () => summaryOf(dropzone))
  const { percent: _byBytes, ...progress } = summary.progress
  const list = useMemo(() => {
    const rows = summary.state === 'empty' ? [] : filesOf(dropzone.getSnapshot())
    const files = toUploadFiles(rows)
    return {
      files,
      isUploading: files.some((file) => file.status === 'uploading'),
      isBusy: summary.state === 'busy',
      totalProgress: meanProgress(files),
    }
  }, [dropzone, summary])

  const instance: UploaderInstance = { ...view.actions, ...list, ...progress, rejections: view.getRejections() }
  return instance as UploaderInstance<TResponse>
}
