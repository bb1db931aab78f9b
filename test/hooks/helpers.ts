import { act, renderHook } from '@testing-library/react'
import { useUploader } from 'machine-dropzone'
import { onTestFinished, vi } from 'vitest'

export const makeFile = (name, size = 10, type = '') => new File(['x'.repeat(size)], name, { type, lastModified: 1 })
export const namesOf = (files) => files.map((entry) => (entry.file ?? entry).name)
export const codesOf = (rejections) =>
  rejections.map(({ file, errors }) => [file.name, ...errors.map(({ code }) => code)])
export const refusal = (message) => ({ code: 'validation-error', message })

/** Collects what is reported, in place of printing it. */
export function catchReports() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {})
  // React 18 also throws a render's error at the window, which jsdom would print.
  const silence = (event) => event.preventDefault()
  window.addEventListener('error', silence)
  onTestFinished(() => {
    spy.mockRestore()
    window.removeEventListener('error', silence)
  })
  return spy
}

/** An adapter, validator or transform whose calls the test settles. */
export function controlled() {
  const calls = []
  const run = (file, context) => new Promise((resolve, reject) => calls.push({ file, ...context, resolve, reject }))
  return Object.assign(run, { calls })
}

/** Runs a step, and the promises that it settles. */
export const step = (run) =>
  act(async () => {
    run()
    await new Promise((resolve) => setTimeout(resolve))
  })

export function renderUploader(options = {}) {
  const adapter = options.adapter ?? controlled()
  const view = renderHook((props) => useUploader(props.uploader ? props : { adapter, ...props }), {
    initialProps: options,
  })
  return {
    ...view,
    requests: adapter.calls,
    add: (...files) =>
      step(() => view.result.current.addFiles(files.map((file) => (typeof file === 'string' ? makeFile(file) : file)))),
    /** Calls an action, with the id of the file at `index` if one is given. */
    call: (action, index) => step(() => view.result.current[action](view.result.current.files[index]?.id)),
    statuses: () => view.result.current.files.map(({ status }) => status),
    names: () => namesOf(view.result.current.files),
    rejected: () => codesOf(view.result.current.rejections),
  }
}

/** The object URLs that have been made and not revoked, with what each stands for. jsdom has none of its own. */
export function trackObjectUrls() {
  const live = new Map()
  const { createObjectURL, revokeObjectURL } = URL
  let made = 0
  URL.createObjectURL = (blob) => (live.set(`blob:${++made}`, blob), `blob:${made}`)
  URL.revokeObjectURL = (url) => live.delete(url)
  onTestFinished(() => void Object.assign(URL, { createObjectURL, revokeObjectURL }))
  return live
}
