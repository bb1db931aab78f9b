import { createUploader } from 'machine-dropzone/machines'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

const file = (name = 'a.txt', content = 'abc') => new File([content], name, { type: 'text/plain', lastModified: 1 })

function start(options = {}) {
  const calls: string[] = []
  const requests: { name: string; signal: AbortSignal; progress(n: number): void; resolve(value?: unknown): void }[] =
    []
  const onAllComplete = vi.fn()
  const uploader = createUploader({
    adapter: ({ name }, { signal, onProgress }) =>
      new Promise((resolve) => requests.push({ name, signal, progress: onProgress, resolve })),
    onChangeStatus: ({ meta }, status) => void calls.push(`${meta.name} ${status}`),
    onAllComplete,
    ...options,
  })
  const names = () => uploader.getFiles().map(({ meta }) => meta.name)
  return { uploader, calls, requests, names, onAllComplete }
}

describe('createUploader', () => {
  test('uploads without React, one slot at a time, and settles once', async () => {
    const { uploader, calls, requests, onAllComplete } = start({ concurrency: 1 })
    uploader.addFiles([file('a'), file('b')])
    const result = uploader.upload()
    expect(requests.map(({ name }) => name)).toEqual(['a'])
    requests[0].progress(50)
    expect(uploader.getSnapshot()).toMatchObject({ state: 'busy', progress: { totalBytes: 6, uploadedBytes: 2 } })
    requests[0].resolve('first')
    await expect.poll(() => requests.length).toBe(2)
    requests[1].resolve('second')

    expect((await result).successful.map(({ meta }) => meta.response)).toEqual(['first', 'second'])
    expect(calls.filter((call) => call.startsWith('a '))).toEqual(
      ['preparing', 'getting_upload_params', 'uploading', 'headers_received', 'done'].map((status) => `a ${status}`),
    )
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([false, false])
    expect(uploader.getSnapshot()).toMatchObject({ state: 'settled', progress: { percent: 100 } })
    expect(onAllComplete).toHaveBeenCalledOnce()
  })

  test('upload() waits for the files that it starts', async () => {
    const { uploader } = start({ autoUpload: false, adapter: async () => 'stored' })
    uploader.addFiles([file()])
    expect((await uploader.upload()).successful.map(({ meta }) => meta.response)).toEqual(['stored'])
  })

  test('lists a whole batch before any of it is done', () => {
    const seen: number[] = []
    const { uploader } = start({
      adapter: undefined,
      onChangeStatus: (_, status, all) => status === 'done' && seen.push(all.length),
    })
    uploader.addFiles([file('a'), file('b'), file('c')])
    expect(seen).toEqual([3, 3, 3])
  })

  test('never changes an array that getFiles has returned', () => {
    const { uploader, names } = start()
    uploader.addFiles([file('a')])
    const before = uploader.getFiles()
    uploader.addFiles([file('b')])
    expect(before).toHaveLength(1)
    expect(names()).toEqual(['a', 'b'])
  })

  test('keeps the old file until its replacement has proved valid', () => {
    const { uploader, names, requests } = start({ maxFiles: 1, overflow: 'replace', maxSizeBytes: 3 })
    uploader.addFiles([file('old')])
    uploader.addFiles([file('huge', 'too large')])
    expect(names()).toEqual(['old'])
    uploader.addFiles([file('new')])
    expect(names()).toEqual(['new'])
    expect(requests.map(({ name, signal }) => [name, signal.aborted])).toEqual([
      ['old', true],
      ['new', false],
    ])
  })

  test('"cancel all" also holds files that are still being admitted', async () => {
    const { uploader, requests } = start()
    uploader.addFiles(Array.from({ length: 2000 }, (_, index) => file(`${index}`)))
    uploader.cancelAll()
    await expect.poll(() => uploader.getSnapshot().state).toBe('settled')
    expect(uploader.getFiles()).toHaveLength(2000)
    expect(requests.filter(({ signal }) => !signal.aborted)).toEqual([])
  })

  test('completes when every file is removed as it finishes, but not when the list is cleared', async () => {
    const { uploader, requests, onAllComplete } = start({
      onChangeStatus: ({ remove }, status) => status === 'done' && remove(),
    })
    uploader.addFiles([file()])
    uploader.clear()
    expect(onAllComplete).not.toHaveBeenCalled()
    uploader.addFiles([file()])
    requests[1].resolve()
    await expect.poll(() => onAllComplete.mock.calls.length).toBe(1)
    expect(uploader.getSnapshot().state).toBe('empty')
  })

  test('destroy aborts, reports "aborted" and never "removed"', () => {
    const { uploader, calls, requests } = start()
    uploader.addFiles([file('a')])
    uploader.destroy()
    expect(requests[0].signal.aborted).toBe(true)
    expect(calls.at(-1)).toBe('a aborted')
    expect(() => uploader.addFiles([file()])).toThrow('destroyed')
  })

  test.each(['remove', 'cancel'] as const)(
    '%s on each file in a loop starts none of those that wait',
    async (command) => {
      const { uploader, requests } = start({ concurrency: 2 })
      uploader.addFiles(Array.from({ length: 10 }, (_, index) => file(`${index}`)))
      for (const each of uploader.getFiles()) each[command]()
      await expect.poll(() => uploader.getSnapshot().state).not.toBe('busy')
      expect(requests.map(({ name }) => name)).toEqual(['0', '1'])
    },
  )

  test('a new file is not lost to a duplicate that replaces the same row', () => {
    const { uploader, names } = start({ maxFiles: 2, overflow: 'replace', duplicates: 'replace' })
    uploader.addFiles([file('a'), file('x')])
    uploader.addFiles([file('new'), file('a')])
    expect(names().toSorted()).toEqual(['a', 'new'])
  })

  test('nothing is replaced when room has come free during validation', async () => {
    const storedFiles = ['a', 'x'].map((name) => ({ name, size: 1, url: `/${name}` }))
    const { uploader, names } = start({ maxFiles: 2, overflow: 'replace', storedFiles, validate: async () => null })
    uploader.addFiles([file('new')])
    uploader.getFiles()[1].remove()
    await expect.poll(names).toEqual(['a', 'new'])
  })

  test.each([
    [new Error('The server answered 413'), 'exception_upload'],
    [new TypeError('Failed to fetch'), 'offline'],
  ])('while the browser claims to be offline, %s leads to %s', async (error, outcome) => {
    vi.stubGlobal('navigator', { onLine: false })
    onTestFinished(() => void vi.unstubAllGlobals())
    const { uploader } = start({ adapter: () => Promise.reject(error) })
    uploader.addFiles([file()])
    const { meta } = uploader.getFiles()[0]
    await expect.poll(() => [meta.status, meta.phase]).toContain(outcome)
    uploader.destroy()
  })

  test("a failed attempt's signal aborts, so that its other requests stop", async () => {
    let signal
    const { uploader } = start({
      adapter: (_, context) => ((signal = context.signal), Promise.reject(new Error('No'))),
    })
    uploader.addFiles([file()])
    await uploader.upload()
    expect(signal.aborted).toBe(true)
  })

  test("getFiles returns the app's own copy", () => {
    const { uploader, names } = start({ validate: () => [null, undefined] })
    uploader.addFiles([file('a'), file('b')])
    uploader.getFiles().pop()
    expect(names()).toEqual(['a', 'b'])
    expect(uploader.getFiles().map(({ meta }) => meta.status)).toEqual(['uploading', 'uploading'])
  })

  test('reads the sizes of a large batch, which asks the disk, a few at a time', () => {
    const size = vi.fn(() => 1)
    const files = Array.from({ length: 1000 }, () => Object.defineProperty(file(), 'size', { get: size }))
    const { uploader } = start()
    uploader.addFiles(files)
    expect(new Set(size.mock.contexts).size).toBeLessThan(100)
    uploader.destroy()
  })

  test('refuses a batch past the limit whole', () => {
    const { uploader } = start()
    expect(() => uploader.addFiles(Array.from({ length: 200_001 }, () => null as never))).toThrow('200,000')
    expect(uploader.getFiles()).toEqual([])
  })
})
