import { useMemo } from 'react'
import { dropzoneOf } from '../uploader/createUploader'
import type { ViewOptions } from '../options/types'
import { ENGINE_NAMES, withEngineNames } from '../options/names'
import { contextOf, filesOf } from '../uploader/selectors'
import { resolveOptions } from '../options/settings'
import { summaryOf } from '../uploader/summary'
import { acceptPatternsToInputAccept, type WithAcceptOption } from '../utils/accept'
import { optionError } from '../utils/check'
import { IS_DEVELOPMENT, warnOfUnknownOptions } from '../utils/development'
import type { UploaderInstance, UploaderOptions } from './uploaderTypes'
import { createUploaderView } from './uploaderView'
import { uploaderVocabulary } from './uploaderVocabulary'
import { toUploadFiles, type UploadFile } from './uploadFile'
import { useDropzoneSelector } from './useDropzoneSelector'
import { useField } from './useField'
import { useLatest } from './useLatest'
import { useListeners } from './useListeners'
import { useOwnDropzone } from './useOwnDropzone'

const DEFAULTS: ViewOptions = { autoUpload: false, concurrency: 3, previewTypes: [] }

const isCallback = (name: string): boolean => /^on[A-Z]/.test(name)

function meanProgress(files: UploadFile[]): number {
  if (files.length === 0) return 0
  return Math.round(files.reduce((sum, file) => sum + file.progress, 0) / files.length)
}

/** The hook's options in the machine's words, unless it shows an `uploader`. It throws if one is wrong. */
function toMachineOptions({ uploader, value: _, ...options }: UploaderOptions): ViewOptions | undefined {
  // The callbacks and the value belong to the view.
  const given = Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value != null && !isCallback(name)),
  )
  if (uploader) {
    for (const name in given) throw optionError(name, 'has no effect beside `uploader`: pass it to `createUploader`')
    return undefined
  }
  // Where both names are given, the hook's own wins.
  for (const [alias, name] of Object.entries(ENGINE_NAMES)) if (alias in given) delete given[name]
  const machineOptions = withEngineNames<ViewOptions>({
    ...DEFAULTS,
    ...given,
    accept: acceptPatternsToInputAccept(options.accept),
    admission: 'checkFirst',
  })
  resolveOptions(machineOptions)
  return machineOptions
}

/** The uploader without any markup: a list of files, and the commands that move them. */
export function useUploader<TResponse = unknown, TData = unknown>(
  options: WithAcceptOption<UploaderOptions<TResponse, TData>>,
): UploaderInstance<TResponse, TData> {
  if (IS_DEVELOPMENT) warnOfUnknownOptions(options, uploaderVocabulary())
  const latest = useLatest(options as UploaderOptions)
  const shared = dropzoneOf(options.uploader)
  const own = useOwnDropzone(toMachineOptions(options as UploaderOptions))
  const dropzone = shared ?? own!.dropzone
  const wake = own?.wake
  const view = useMemo(() => createUploaderView({ dropzone, wake, options: latest }), [dropzone, wake, latest])
  useListeners(dropzone, view.listeners)
  useField(dropzone, options as UploaderOptions, !shared)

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

  const refused = useDropzoneSelector(dropzone, (snapshot) => contextOf(snapshot).rejections)
  const rejections = useMemo(() => refused.values(), [refused])

  const instance: UploaderInstance = { ...view.actions, ...list, ...progress, rejections }
  return instance as UploaderInstance<TResponse, TData>
}
