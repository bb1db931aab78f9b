import { act, waitFor } from '@testing-library/react'
import { UploadError } from 'machine-dropzone/machines'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { catchReports, controlled, makeFile, renderUploader, step } from './helpers'

function recordCallbacks() {
  const log = []
  const names = [
    'FileAdded',
    'FileRemoved',
    'UploadStart',
    'UploadProgress',
    'UploadSuccess',
    'UploadError',
    'AllComplete',
  ]
  const record = (name) => (file, detail) => log.push([name, file?.file.name, file?.status, detail].filter(Boolean))
  return { log, callbacks: Object.fromEntries(names.map((name) => [`on${name}`, record(name)])) }
}

describeBothModes('useUploader: uploading', () => {
  test('a file waits for upload(), then goes to success with each callback once', async () => {
    const { log, callbacks } = recordCallbacks()
    const { result, requests, add, call } = renderUploader(callbacks)
    const file = makeFile('a')
    await add(file)
    expect(result.current.files).toEqual([
      { id: expect.any(String), file, status: 'pending', progress: 0, error: null, response: null, retryCount: 0 },
    ])
    expect([requests.length, result.current.isUploading]).toEqual([0, false])

    await call('upload')
    expect(requests[0].file).toBe(file)
    expect(result.current.isUploading).toBe(true)
    await step(() => requests[0].onProgress(40))
    await waitFor(() => expect(result.current.files[0]).toMatchObject({ status: 'uploading', progress: 40 }))
    await step(() => requests[0].resolve('reply'))
    expect(result.current.files[0]).toMatchObject({ status: 'success', progress: 100, response: 'reply' })
    expect(result.current.isUploading).toBe(false)
    await call('removeFile', 0)
    expect(log).toEqual([
      ['FileAdded', 'a', 'pending'],
      ['UploadStart', 'a', 'uploading'],
      ['UploadProgress', 'a', 'uploading', 40],
      ['UploadSuccess', 'a', 'success', 'reply'],
      ['AllComplete'],
      ['FileRemoved', 'a', 'success'],
    ])
  })

  test('upload() takes the files added in the same handler, and sends each once', async () => {
    const { result, requests } = renderUploader()
    await step(() => {
      result.current.addFiles([makeFile('a')])
      expect(result.current.upload()).toBeUndefined()
      result.current.upload()
    })
    expect(requests).toHaveLength(1)
  })

  test.each([
    [undefined, ['uploading', 'uploading', 'uploading', 'pending']],
    [1, ['uploading', 'pending', 'pending', 'pending']],
  ])('with concurrency %s, the rest wait as pending', async (concurrency, expected) => {
    const { requests, add, statuses } = renderUploader({ autoUpload: true, concurrency })
    await add('a', 'b', 'c', 'd')
    expect(statuses()).toEqual(expected)
    const before = requests.length
    await step(() => requests[0].resolve())
    expect(requests).toHaveLength(before + 1)
  })

  test("with concurrency 'auto', six start, and more once those have ended", async () => {
    const { requests, add } = renderUploader({ autoUpload: true, concurrency: 'auto' })
    await vi.dynamicImportSettled()
    await add(...'abcdefghijklmnopqrst')
    expect(requests).toHaveLength(6)
    await step(() => requests.forEach(({ resolve }) => resolve()))
    await waitFor(() => expect(requests.length).toBeGreaterThan(12))
  })

  test.each([new Error('Broken'), new TypeError('Failed to fetch')])(
    "the adapter's own %s is handed back",
    async (error) => {
      const onUploadError = vi.fn()
      const { result, requests, add, statuses } = renderUploader({ autoUpload: true, onUploadError })
      await add('a')
      await step(() => requests[0].reject(error))
      await waitFor(() => expect(statuses()).toEqual(['error']))
      expect(result.current.files[0].error).toBe(error)
      expect(onUploadError.mock.calls).toEqual([[result.current.files[0], error]])
    },
  )

  test.each([
    ['Nope', { message: 'Nope' }],
    [new UploadError('http', 'Too big', { status: 413, body: 'x' }), { code: 'http', status: 413, body: 'x' }],
  ])('a rejection with %s is an Error', async (thrown, expected) => {
    const { result, add } = renderUploader({ autoUpload: true, adapter: () => Promise.reject(thrown) })
    await add('a')
    await waitFor(() => expect(result.current.files[0].error).toBeInstanceOf(Error))
    expect(result.current.files[0].error).toMatchObject(expected)
  })

  test('a plain Error is retried up to maxRetries, and reported once', async () => {
    const adapter = vi.fn(() => Promise.reject(new Error('Broken')))
    const onUploadError = vi.fn()
    const { result, add } = renderUploader({ adapter, autoUpload: true, maxRetries: 2, retryDelay: 1, onUploadError })
    await add('a')
    await waitFor(() => expect(result.current.files[0]).toMatchObject({ status: 'error', retryCount: 2 }))
    expect([adapter.mock.calls.length, onUploadError.mock.calls.length]).toEqual([3, 1])
  })

  test('retryDelay sets when the next attempt is due', async () => {
    const { result, requests, add } = renderUploader({ autoUpload: true, maxRetries: 1, retryDelay: 50_000 })
    const start = Date.now()
    await add('a')
    await step(() => requests[0].reject(new Error('Broken')))
    await waitFor(() => expect(result.current.files[0]).toMatchObject({ status: 'uploading', phase: 'retry_wait' }))
    expect(result.current.files[0].retryAt).toBeGreaterThanOrEqual(start + 25_000)
  })

  test.each([
    ['timeout', 'timeout'],
    ['stallTimeout', 'stalled'],
  ])('%s ends a silent attempt', async (option, code) => {
    const { result, requests, add } = renderUploader({ autoUpload: true, [option]: 5 })
    await add('a')
    await waitFor(() => expect(result.current.files[0].error).toMatchObject({ code }))
    expect(requests[0].signal.aborted).toBe(true)
  })

  test('cancelFile aborts without an error, and retryFile sends once more', async () => {
    const onUploadError = vi.fn()
    const { result, requests, add, call, statuses } = renderUploader({ autoUpload: true, onUploadError })
    await add('a', 'b')
    await call('cancelFile', 0)
    await step(() => requests[0].reject(requests[0].signal.reason))
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false])
    expect(statuses()).toEqual(['cancelled', 'uploading'])
    await call('retryFile', 0)
    await call('retryFile', 0)
    expect(requests).toHaveLength(3)
    expect(result.current.files[0]).toMatchObject({ status: 'uploading', retryCount: 1 })
    expect(onUploadError).not.toHaveBeenCalled()
  })

  test('retryFile leaves pending and finished files alone, and an unknown id does nothing', async () => {
    const { requests, add, call, statuses } = renderUploader()
    await add('a')
    await call('upload')
    await step(() => requests[0].resolve())
    await add('b')
    for (const index of [0, 1, 2]) await call('retryFile', index)
    await call('removeFile', 2)
    expect([requests.length, ...statuses()]).toEqual([1, 'success', 'pending'])
  })

  test('cancelAll stops queued files too, and retryAll restarts the failed and the cancelled', async () => {
    const { requests, add, call, statuses } = renderUploader({ autoUpload: true, concurrency: 2 })
    await add('a', 'b', 'c', 'd', 'e')
    await step(() => requests[0].resolve())
    await step(() => requests[1].reject(new Error('Broken')))
    await waitFor(() => expect(requests).toHaveLength(4))
    await call('cancelAll')
    expect(statuses()).toEqual(['success', 'error', 'cancelled', 'cancelled', 'cancelled'])
    await call('retryAll')
    expect(statuses()).toEqual(['success', 'uploading', 'uploading', 'pending', 'pending'])
  })

  // An app that deletes from its server in onFileRemoved would otherwise lose what it has just uploaded.
  test('clearCompleted and clearAll do not call onFileRemoved', async () => {
    const onFileRemoved = vi.fn()
    const { requests, add, call, names, rejected } = renderUploader({ autoUpload: true, maxFiles: 2, onFileRemoved })
    await add('a', 'b', 'c')
    await step(() => requests[0].resolve())
    await call('clearCompleted')
    expect(names()).toEqual(['b'])
    await call('clearAll')
    expect([names(), rejected(), requests[1].signal.aborted]).toEqual([[], [], true])
    expect(onFileRemoved).not.toHaveBeenCalled()
  })

  test('removing a file, or unmounting, aborts its request', async () => {
    const { requests, add, call, names, unmount } = renderUploader({ autoUpload: true })
    await add('a', 'b')
    await call('removeFile', 0)
    expect([names(), requests[0].signal.aborted, requests[1].signal.aborted]).toEqual([['b'], true, false])
    await step(unmount)
    expect(requests[1].signal.aborted).toBe(true)
  })

  test('pauseFile stops a resumable upload, and resumeFile continues from its checkpoint', async () => {
    const adapter = Object.assign(controlled(), { discard: async () => {} })
    const { result, requests, add, call } = renderUploader({ adapter, autoUpload: true })
    await add('a')
    await step(() => requests[0].saveCheckpoint({ url: '/1' }))
    await call('pauseFile', 0)
    expect([result.current.files[0].phase, requests[0].signal.aborted]).toEqual(['paused', true])
    await step(() => requests[0].reject(requests[0].signal.reason))
    await call('resumeFile', 0)
    expect(requests[1].checkpoint).toEqual({ url: '/1' })
  })

  test('totalProgress is the mean over files, beside bytes, speed and time left', async () => {
    const { result, requests, add } = renderUploader({ autoUpload: true })
    expect(result.current).toMatchObject({ totalProgress: 0, totalBytes: 0, bytesPerSecond: 0, secondsLeft: null })
    const now = vi.spyOn(performance, 'now').mockReturnValue(1000)
    await add(makeFile('a', 100), makeFile('b', 900))
    const untouched = result.current.files[1]
    now.mockReturnValue(2000)
    act(() => requests[0].onProgress(50))
    const expected = { totalProgress: 25, uploadedBytes: 50, totalBytes: 1000, bytesPerSecond: 50, secondsLeft: null }
    onTestFinished(() => now.mockRestore())
    await waitFor(() => expect(result.current).toMatchObject(expected))
    now.mockReturnValue(4000)
    act(() => requests[0].onProgress(70))
    await waitFor(() => expect(result.current).toMatchObject({ bytesPerSecond: 10, secondsLeft: 93 }))
    expect(result.current.files[1]).toBe(untouched)
  })

  test('actions stay the same between renders, and use the latest options', async () => {
    const { result, add, rerender, requests } = renderUploader()
    const { addFiles, upload, files, rejections } = result.current
    const [adapter, onUploadStart] = [controlled(), vi.fn()]
    rerender({ adapter, onUploadStart, autoUpload: true })
    for (const [name, before] of Object.entries({ addFiles, upload, files, rejections })) {
      expect(result.current[name], name).toBe(before)
    }
    await add('a')
    expect([requests.length, adapter.calls.length, onUploadStart.mock.calls.length]).toEqual([0, 1, 1])
  })

  test('a callback may give commands or throw, and the other files go on', async () => {
    const reported = catchReports()
    const view = renderUploader({
      autoUpload: true,
      adapter: async () => 'reply',
      onUploadSuccess({ id, file }) {
        if (file.name === 'a') throw new Error('Broken')
        view.result.current.removeFile(id)
      },
    })
    await view.add('a', 'b')
    expect([view.names(), view.statuses()]).toEqual([['a'], ['success']])
    expect(reported.mock.calls).toEqual([[new Error('Broken')]])
  })
})
