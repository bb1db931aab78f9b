import { act, render, waitFor } from '@testing-library/react'
import { useUploader } from 'machine-dropzone'
import { createUploader } from 'machine-dropzone/machines'
import { useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { catchReports, controlled, makeFile, namesOf, refusal, renderUploader, step } from './helpers'

describeBothModes('useUploader: rules', () => {
  test('files and rejections are up to date on the render after addFiles', () => {
    const onFileAdded = vi.fn()
    const { result, names, rejected } = renderUploader({
      accept: ['.png'],
      minFileSize: 5,
      maxFileSize: 20,
      maxFiles: 2,
      validator: ({ name }) => (name.includes(' ') ? refusal('No spaces') : null),
      onFileAdded,
    })
    const sizes = { 'a.txt': 9, 'small.png': 4, 'large.png': 21, 'b c.png': 9, 'd.png': 5, 'e.png': 20, 'f.png': 9 }
    act(() => result.current.addFiles(Object.entries(sizes).map(([name, size]) => makeFile(name, size))))
    expect(names()).toEqual(['d.png', 'e.png'])
    expect(namesOf(onFileAdded.mock.calls.flat())).toEqual(['d.png', 'e.png'])
    expect(rejected()).toEqual([
      ['a.txt', 'file-invalid-type'],
      ['small.png', 'file-too-small'],
      ['large.png', 'file-too-large'],
      ['b c.png', 'validation-error'],
      ['f.png', 'too-many-files'],
    ])
  })

  test('rejections are those of the latest batch, and a refusal is no removal or completion', async () => {
    const callback = vi.fn()
    const { add, rejected } = renderUploader({ maxFileSize: 1, onFileRemoved: callback, onAllComplete: callback })
    await add('a')
    await add('b')
    expect(rejected()).toEqual([['b', 'file-too-large']])
    await add()
    expect(rejected()).toEqual([])
    expect(callback).not.toHaveBeenCalled()
  })

  test("a validator's errors arrive as it gave them", async () => {
    const errors = [refusal('One'), { code: 'mine', message: 'Two' }]
    const { result, add } = renderUploader({ validator: () => errors })
    await add('a')
    expect(result.current.rejections[0].errors).toEqual(errors)
  })

  test('a validator that throws refuses the file, and is reported', async () => {
    const reported = catchReports()
    const { result, add } = renderUploader({ validator: () => Promise.reject(new Error('Broken')) })
    await add('a')
    expect(result.current.rejections[0].errors).toEqual([refusal('Broken')])
    expect(reported).toHaveBeenCalledOnce()
  })

  test('an async validator holds the file back, and is aborted when the file is removed', async () => {
    const [validator, onFileAdded, onFileRemoved] = [controlled(), vi.fn(), vi.fn()]
    const view = renderUploader({ validator, autoUpload: true, onFileAdded, onFileRemoved })
    await view.add('a', 'b', 'c')
    expect(view.result.current.files[0]).toMatchObject({ status: 'pending', phase: 'validating' })
    await view.call('removeFile', 2)
    expect(validator.calls.map(({ signal }) => signal.aborted)).toEqual([false, false, true])
    await step(() => validator.calls.forEach(({ resolve }, index) => resolve(index ? null : refusal('No'))))
    expect([view.names(), namesOf(view.requests), namesOf(onFileAdded.mock.calls.flat())]).toEqual([
      ['b'],
      ['b'],
      ['b'],
    ])
    expect(view.rejected()).toEqual([['a', 'validation-error']])
    expect(onFileRemoved).not.toHaveBeenCalled()
  })

  test('transform runs before the size limit, and its result is sent', async () => {
    const transform = async ({ name }) => makeFile(`small-${name}`, 1)
    const { requests, add, names } = renderUploader({ transform, maxFileSize: 5, autoUpload: true })
    await add('a')
    expect([names(), namesOf(requests)]).toEqual([['small-a'], ['small-a']])
  })

  test.each([
    [{}, ['a', 'b', 'a'], []],
    [{ duplicates: 'reject' }, ['a', 'b'], [['a', 'duplicate-file']]],
    [{ duplicates: 'replace' }, ['b', 'a'], []],
    [{ maxFiles: 2, overflow: 'replace' }, ['b', 'a'], []],
    [{ maxTotalBytes: 25 }, ['a', 'b'], [['a', 'total-too-large']]],
  ])('adding a file again with %j', async (options, listed, refused) => {
    const { add, names, rejected } = renderUploader(options)
    await add('a', 'b')
    await add('a')
    expect([names(), rejected()]).toEqual([listed, refused])
  })

  test('stored files are listed as uploaded, outlast clearCompleted, and can be removed', async () => {
    const stored = { name: 'old.png', size: 5, url: '/old.png' }
    const onFileRemoved = vi.fn()
    const { result, requests, call, names } = renderUploader({ storedFiles: [stored], onFileRemoved })
    await call('upload')
    await call('clearCompleted')
    expect(result.current.files).toMatchObject([{ status: 'success', progress: 100, stored }])
    expect(names()).toEqual(['old.png'])
    await call('removeFile', 0)
    expect([names(), requests]).toEqual([[], []])
    expect(onFileRemoved.mock.calls).toMatchObject([[{ stored }]])
  })

  test('with no adapter, a valid file succeeds at once', async () => {
    const { add, statuses } = renderUploader({ adapter: undefined })
    await add('a')
    expect(statuses()).toEqual(['success'])
  })

  test('inspect hears of the files', async () => {
    const inspect = vi.fn()
    await renderUploader({ inspect }).add('a')
    await waitFor(() => expect(inspect.mock.calls.map(([event]) => event.snapshot?.value)).toContain('ready'))
  })

  test("an app's own uploader outlives the view, and a later view picks it up", async () => {
    const adapter = controlled()
    const uploader = createUploader({ adapter, maxSizeBytes: 10 })
    const [gone, present] = [vi.fn(), vi.fn()]
    const first = renderUploader({ uploader, onUploadSuccess: gone })
    await first.add('a', makeFile('large', 11))
    expect([first.rejected(), namesOf(uploader.getFiles())]).toEqual([[['large', 'file-too-large']], ['a']])
    await step(first.unmount)

    const second = renderUploader({ uploader, onUploadSuccess: present })
    expect(second.statuses()).toEqual(['uploading'])
    await step(() => adapter.calls[0].resolve())
    expect([second.statuses(), gone.mock.calls.length, present.mock.calls.length]).toEqual([['success'], 0, 1])
  })

  test("a child's first effect can add files, and the server renders an empty list", () => {
    const onFileAdded = vi.fn()
    const file = makeFile('a')
    function Child({ addFiles }) {
      useEffect(() => addFiles([file]), [addFiles])
      return null
    }
    function Parent() {
      const { files, addFiles } = useUploader({ duplicates: 'reject', onFileAdded })
      return [files.length, <Child key="child" addFiles={addFiles} />]
    }
    expect(render(<Parent />).container).toHaveTextContent('1')
    expect(onFileAdded).toHaveBeenCalledOnce()
    catchReports()
    expect(renderToString(<Parent />)).toBe('0')
  })

  test('a batch past the limit of the list is refused whole', () => {
    const { result } = renderUploader()
    act(() => result.current.addFiles(Array.from({ length: 200_001 }).fill(makeFile('a'))))
    expect([result.current.files.length, result.current.rejections.length]).toEqual([0, 200_001])
    expect(result.current.rejections[0].errors[0].code).toBe('too-many-files')
  })

  test.each([
    [{ maxFiles: -1 }, '`maxFiles` must be 0 or more'],
    [{ maxFileSize: -1 }, '`maxFileSize` must be 0 or more'],
    [{ minFileSize: 2, maxFileSize: 1 }, '`minFileSize` must be from 0 to `maxFileSize`'],
    [{ validator: 'x' }, '`validator` must be a function'],
    [{ uploader: createUploader(), maxFiles: 1 }, '`maxFiles` has no effect beside `uploader`'],
  ])('a wrong option is named (%#)', (options, message) => {
    catchReports()
    expect(() => renderUploader(options)).toThrow(message)
  })
})
