import { useMemo, useReducer } from 'react'
import { engineOf } from '../machines/createUploader'
import { check, resolveOptions, type Settings } from '../machines/options'
import { acceptPatternsToInputAccept } from '../utils/accept'
import type { UploaderInstance, UploaderOptions } from './uploaderTypes'
import { createUploaderView } from './uploaderView'
import { toUploadFile, type UploadFile } from './uploadFile'
import { useEngine } from './useEngine'
import { useEngineSelector } from './useEngineSelector'
import { useLatest } from './useLatest'
import { useWatcher } from './useWatcher'

function toSettings({ uploader, ...options }: UploaderOptions): Settings {
  // The callbacks belong to the view.
  const given = Object.entries(options).filter(([name, value]) => value != null && !/^on[A-Z]/.test(name))
  check(!(uploader && given[0]), given[0]?.[0] ?? '', 'has no effect beside `uploader`: pass it to `createUploader`')
  const { accept, minFileSize, maxFileSize, validator, ...shared }: UploaderOptions = Object.fromEntries(given)
  check((maxFileSize ?? 0) >= 0, 'maxFileSize', `must be 0 or more, not ${maxFileSize}`)
  const least = minFileSize ?? 0
  check(least >= 0 && least <= (maxFileSize ?? Infinity), 'minFileSize', 'must be from 0 to `maxFileSize`')
  check(!validator || typeof validator === 'function', 'validator', 'must be a function')
  return resolveOptions({
    autoUpload: false,
    concurrency: 3,
    ...shared,
    adapter: shared.adapter as Settings['adapter'],
    accept: acceptPatternsToInputAccept(accept),
    minSizeBytes: minFileSize,
    maxSizeBytes: maxFileSize,
    validate: validator && (({ file }, context) => validator(file, context)),
    previewTypes: [],
    headless: true,
  })
}

/** The upload engine without any markup: a list of files, and the commands that move them. */
export function useUploader<TResponse = unknown>(options: UploaderOptions<TResponse>): UploaderInstance<TResponse> {
  const latest = useLatest(options as UploaderOptions)
  const sharedEngine = engineOf(options.uploader)
  const ownEngine = useEngine(toSettings(options as UploaderOptions))
  const engine = sharedEngine ?? ownEngine
  const [, render] = useReducer((count: number) => count + 1, 0)
  const view = useMemo(() => createUploaderView(engine, latest, render), [engine, latest])
  useWatcher(engine, view.watcher)

  const snapshot = useEngineSelector(engine, (current) => current)!
  const { percent: _byBytes, ...progress } = snapshot.progress
  const list = useMemo(() => {
    const jobs = snapshot.state === 'empty' ? [] : [...engine.zone.roster.listed]
    const files = jobs.filter((job) => !job.is('refused')).map(toUploadFile) as UploadFile<TResponse>[]
    return {
      files,
      isUploading: files.some((file) => file.status === 'uploading'),
      totalProgress: Math.round(files.reduce((sum, file) => sum + file.progress, 0) / (files.length || 1)),
    }
  }, [engine, snapshot])

  return { ...view.actions, ...list, ...progress, rejections: view.getRejections() }
}
