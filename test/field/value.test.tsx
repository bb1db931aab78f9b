import { act, fireEvent, render } from '@testing-library/react'
import { useActorRef } from '@xstate/react'
import { createUploader, MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine } from 'machine-dropzone/machines'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  controlled,
  drop,
  find,
  makeFile,
  pick,
  press,
  renderZone,
  rowNames,
  rowStatuses,
  step,
} from '../components/helpers'
import { renderUploader } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { Caption, captionOf, Holder, outline, renderField, saved, type } from './helpers'

const manyFiles = (count) => Array.from({ length: count }, (_, index) => makeFile(`${index}.txt`))

describeBothModes('onChange', () => {
  test('gets the valid rows as JSON, once for a batch and never for progress', async () => {
    const { told, requests, finish, fail } = renderField({ maxSizeBytes: 10 })
    await pick(makeFile('a.txt', 10, 'text/plain'), makeFile('large.txt', 11), 'b.txt', 'c.txt')
    await step(() => requests[0].onProgress(50))
    expect(told.map(outline)).toEqual([['a.txt pending', 'b.txt pending', 'c.txt pending']])

    await finish(0, { id: 17 })
    await fail(1)
    await press('Cancel c.txt')
    expect(told).toHaveLength(4)
    expect(outline(told[3])).toEqual(['a.txt done', 'b.txt failed', 'c.txt failed'])
    expect(told[3][0]).toStrictEqual({
      key: told[0][0].key,
      status: 'done',
      id: '17',
      name: 'a.txt',
      size: 10,
      type: 'text/plain',
    })
    expect(JSON.parse(JSON.stringify(told[3]))).toStrictEqual(told[3])
  })

  test('gets a batch that is admitted over several tasks as one change', async () => {
    const { told, handle } = renderField({ autoUpload: false })
    await act(async () => {
      handle.current.addFiles(manyFiles(400))
      await vi.waitFor(() => expect(told).not.toEqual([]), 20_000)
    })
    expect(told.map(({ length }) => length)).toEqual([400])
  })

  test('is told of a long list at work before the page closes', async () => {
    // React 18 leaves an earlier test's event there, and a user's act is told at once.
    vi.stubGlobal('event', undefined)
    onTestFinished(() => void vi.unstubAllGlobals())
    const { told, handle, requests } = renderField()
    await act(async () => {
      handle.current.addFiles(manyFiles(150))
      await vi.waitFor(() => expect(told).not.toEqual([]), 20_000)
      // With no timer run between these, a pause cannot end by itself.
      for (const index of [0, 1]) {
        requests[index].resolve({ id: index })
        while (handle.current.getFiles()[index].meta.status !== 'done') await Promise.resolve()
      }
      expect(told.at(-1)[1].status).toBe('pending')
      dispatchEvent(new Event('pagehide'))
      expect(outline(told.at(-1).slice(0, 3))).toEqual(['0.txt done', '1.txt done', '2.txt pending'])
    })
  })

  test('is not told that an upload failed because the field was unmounted', async () => {
    const { told, unmount, requests } = renderField()
    await pick('a.txt')
    await step(unmount)
    expect([told.map(outline), requests[0].signal.aborted]).toEqual([[['a.txt pending']], true])
  })

  test('gets another id for a file that is sent again', async () => {
    const { told, finish, files } = renderField()
    await pick('a.txt')
    await finish(0, { id: 'first' })
    await step(files['a.txt'].restart)
    await finish(1, { id: 'second' })
    expect(told.map(([{ id }]) => id)).toEqual([undefined, 'first', undefined, 'second'])
  })

  test("is told of the rows that the app's own uploader has already, and of none once it is unmounted", async () => {
    const uploader = createUploader({ adapter: controlled() })
    onTestFinished(uploader.destroy)
    uploader.addFiles([makeFile('a.txt')])
    const { told, unmount } = renderField({ uploader, value: [saved('s')] })
    await step(() => {})
    await step(unmount)
    uploader.clear()
    expect(told.map(outline)).toEqual([['s.txt done', 'a.txt pending']])
  })

  test('may throw, and the uploads go on', async () => {
    const fault = new Error('Broken form')
    const { finish, takeReports } = renderZone({
      onChange: () => {
        throw fault
      },
    })
    await pick('a.txt')
    await finish(0)
    expect([rowStatuses(), takeReports()]).toEqual([['Uploaded'], [fault, fault]])
  })
})

describeBothModes('value', () => {
  test('lists saved files with their data, and nobody is told of a change', async () => {
    const { told, calls } = renderField({
      value: [saved('a', { data: { caption: 'Door' }, href: '/a' }), saved(7, { type: null })],
    })
    await step(() => {})
    expect([rowNames(), rowStatuses()]).toEqual([
      ['a.txt', '7.txt'],
      ['Uploaded', 'Uploaded'],
    ])
    expect([captionOf('a.txt').value, find('a').getAttribute('href')]).toEqual(['Door', '/a'])
    expect([told, calls]).toEqual([[], []])
  })

  test('drops a row that is taken away with no status, and aborts its upload', async () => {
    const { told, give, statuses, requests } = renderField()
    await pick('a.txt', 'b.txt')
    await give(told[0])
    await give(told[0].slice(1))
    expect([rowNames(), requests[0].signal.aborted, told.length]).toEqual([['b.txt'], true, 1])
    expect(statuses('a.txt')).not.toContain('removed')
  })

  test.each([[[]], [undefined], [null], ['']])(
    'empties the list when it becomes %j, refused files too',
    async (empty) => {
      const { told, give } = renderField({ maxSizeBytes: 10 })
      await pick('a.txt', makeFile('large.txt', 11))
      await give(told[0])
      await give(empty)
      expect(rowNames()).toEqual([])
    },
  )

  test('applies changed data and order, and puts a new entry in its place', async () => {
    const [a, b] = [saved('a', { data: { caption: 'Old', extra: 1 } }), saved('b')]
    const { give, told, handle } = renderField({ value: [a, b] })
    await give([b, saved('c'), { ...a, data: { caption: 'New' } }])
    expect([rowNames(), told]).toEqual([['b.txt', 'c.txt', 'a.txt'], []])
    expect(handle.current.getFiles()[2].meta.data).toEqual({ caption: 'New' })
  })

  test('brings a removed file back on a reset, but not by a late echo or an equal copy', async () => {
    const first = [saved('a'), saved('b')]
    const { give, told } = renderField({ value: first })
    await type('a.txt', 'x')
    await press('Remove a.txt')
    for (const value of [structuredClone(first), ...told]) {
      await give(value)
      expect(rowNames()).toEqual(['b.txt'])
    }
    await give(first)
    expect([rowNames(), captionOf('a.txt').value]).toEqual([['a.txt', 'b.txt'], ''])
  })

  test("keeps later typing when a late echo also holds a change of the app's", async () => {
    const { give, told } = renderField({ value: [saved('a')] })
    await type('a.txt', 'D')
    await type('a.txt', 'Do')
    await give([...told[0], saved('b')])
    expect([rowNames(), captionOf('a.txt').value]).toEqual([['a.txt', 'b.txt'], 'Do'])
  })

  test('knows an uploaded file by its id, once a server or a schema has stripped the rest', async () => {
    const { give, told, finish, handle } = renderField()
    await pick('a.txt')
    await finish(0, { id: 17 })
    await give(told[1])
    const [row] = handle.current.getFiles()
    await give([{ id: 17, name: 'a.txt', size: 10 }])
    await give([{ id: '17', status: 'done', data: { caption: 'Door' } }])
    expect([handle.current.getFiles(), captionOf('a.txt').value, told.length]).toEqual([[row], 'Door', 2])
  })

  test('lists `storedFiles` once, also when they come back in a draft', async () => {
    const storedFiles = [{ name: 'old.txt', size: 1, url: '/old' }]
    const first = renderField({ storedFiles })
    await type('old.txt', 'Door')
    await step(first.unmount)
    const { told } = renderField({ storedFiles, value: first.told.at(-1) })
    await step(() => {})
    expect([rowNames(), captionOf('old.txt').value, told]).toEqual([['old.txt'], 'Door', []])
  })

  test('lists them once if they come after the draft', async () => {
    const { rerender } = renderField({ value: [saved('/old', { name: 'old.txt' })] })
    await rerender({ storedFiles: [{ name: 'old.txt', size: 10, url: '/old' }] })
    expect(rowNames()).toEqual(['old.txt'])
  })

  test('counts a saved file as uploaded, also with nowhere to upload to', async () => {
    renderField({ adapter: undefined, value: [saved('a')] })
    await pick('b.txt')
    expect(find('.dzu-overall bdi')).toHaveTextContent('1 uploaded, 1 ready')
  })

  test("works with an app's own actor, which starts after the field", async () => {
    const storedFiles = [{ name: 'old.txt', size: 10, url: '/old' }]
    const initial = [saved('/old', { name: 'old.txt' }), saved('a')]
    let latest
    function Form(field) {
      const actor = useActorRef(dropzoneMachine, { input: { storedFiles } })
      return <MachineDropzone uploader={actor} {...field} />
    }
    render(<Holder initial={initial}>{(field) => ((latest = field.value), (<Form {...field} />))}</Holder>)
    await step(() => {})
    expect([rowNames(), latest === initial]).toEqual([['old.txt', 'a.txt'], true])
    await press('Remove old.txt')
    expect(outline(latest)).toEqual(['a.txt done'])
  })

  test('is corrected when an unfinished entry has no row to come back to', async () => {
    const { told } = renderField({ value: [{ key: 'gone', status: 'pending', name: 'gone.txt', size: 1 }, saved('a')] })
    await step(() => {})
    expect(told.map(outline)).toEqual([['a.txt done']])
  })

  test('may be kept by an app that leaves the unfinished files out', async () => {
    const adapter = controlled()
    render(
      <Holder>
        {({ value, onChange }) => (
          <MachineDropzone
            adapter={adapter}
            value={value}
            onChange={(files) => onChange(files.filter(({ id }) => id))}
          />
        )}
      </Holder>,
    )
    await pick('a.txt', 'b.txt')
    await step(() => adapter.calls[1].resolve({ id: 'b' }))
    await step(() => adapter.calls[0].resolve({ id: 'a' }))
    expect([rowNames(), rowStatuses()]).toEqual([
      ['a.txt', 'b.txt'],
      ['Uploaded', 'Uploaded'],
    ])
  })

  test('sees a change that a form library has written into the objects that it was given', async () => {
    const { told, give } = renderField({ data: { caption: '' } })
    await pick('a.txt')
    await give(told[0])
    told[0][0].data.caption = 'Door'
    await give([...told[0]])
    expect(captionOf('a.txt').value).toBe('Door')
  })

  test('works in useUploader too', async () => {
    const onChange = vi.fn()
    const hook = renderUploader({ value: [saved('s')], onChange, autoUpload: true })
    await hook.add('a.txt')
    await step(() => hook.requests[0].resolve({ id: 'a' }))
    const [[pending], [done]] = onChange.mock.calls
    expect([outline(pending), done.map(({ id }) => id)]).toEqual([
      ['s.txt done', 'a.txt pending'],
      ['s', 'a'],
    ])
    for (const value of [done, done.slice(1)]) await step(() => hook.rerender({ value, onChange, autoUpload: true }))
    expect(hook.names()).toEqual(['a.txt'])
  })
})

describeBothModes('a malformed value', () => {
  test.each([
    ['a.txt', '`value` is a string, and must be an array.'],
    [saved('a'), '`value` is an object, and must be an array.'],
    [['17'], '`value[0]` is a string, and must be { id, name, size }.'],
    [[null], '`value[0]` is null, and must be { id, name, size }.'],
    [[makeFile('f.txt')], '`value[0]` ("f.txt") is a File, and must be { id, name, size }.'],
    [[{ name: 'n.txt', size: 1 }], '`value[0]` ("n.txt") has neither an `id` nor a `key`.'],
    [[saved('n', { id: {} })], '`value[0]` ("n.txt") has an `id` that is empty, or is neither a string nor a number.'],
    [[saved('a'), { id: 'n', size: 1 }], '`value[1]` needs a `name`.'],
    [[saved('n', { size: '10' })], '`value[0]` ("n.txt") needs a `size`: a number of bytes.'],
    [[saved('n', { href: 1 })], '`value[0]` ("n.txt") has a number as its `href`, which must be a string.'],
    [
      [saved('n', { status: 'ok' })],
      "`value[0]` (\"n.txt\") has a `status` that is not 'pending', 'done' or 'failed'.",
    ],
    [[saved('a'), saved('a')], '`value[1]` ("a.txt") repeats the `id` of an earlier entry.'],
    [
      [saved('a', { data: { at: new Date() } })],
      '`value[0]` ("a.txt") has wrong data: `data.at` is a Date, which is not JSON.',
    ],
  ])('%j is named with its cause, and no row is lost', async (value, message) => {
    const { give, takeReports, told } = renderField({ value: [saved('a'), saved('b')] })
    await give(value)
    expect(takeReports().map((error) => error.message)).toEqual([`machine-dropzone: ${message}`])
    expect([rowNames(), told]).toEqual([['a.txt', 'b.txt'], []])
  })

  test('is refused whole if it is longer than any list', async () => {
    const { takeReports } = renderField({ value: Array.from({ length: 200_001 }, (_, index) => saved(index)) })
    await step(() => {})
    expect([rowNames(), takeReports().map(({ message }) => message)]).toEqual([
      [],
      [expect.stringContaining('200,000 at most')],
    ])
  })

  test('has its good entries listed, and is not overwritten', async () => {
    const { takeReports, told } = renderField({ value: [saved('a'), { id: 'bad' }, saved('b')] })
    await step(() => {})
    expect([rowNames(), takeReports().length, told]).toEqual([['a.txt', 'b.txt'], 1, []])
  })
})

describeBothModes('in a <form>', () => {
  const inForm = (props?) => (zone) => <form {...props}>{zone}</form>
  const reset = async () => {
    await step(() => find('form').reset())
    await step(() => {})
  }

  test('a reset goes back to a value that is only given', async () => {
    renderZone({ name: 'docs', value: [saved('a')] }, inForm())
    await pick('b.txt')
    await press('Remove a.txt')
    await reset()
    expect(rowNames()).toEqual(['a.txt'])
  })

  test('a reset leaves a controlled value to the app, and takes the refused files away', async () => {
    renderField({ name: 'docs', value: [saved('a')], maxSizeBytes: 10 }, inForm())
    await drop('b.txt', makeFile('large.txt', 11))
    await reset()
    expect(rowNames()).toEqual(['a.txt', 'b.txt'])
  })

  test.each([
    [{ value: [] }, true, 1],
    [{ value: [] }, false, 0],
    [{}, true, 0],
  ])('with %j and noValidate %s, a pending file lets %i submits through', async (props, noValidate, submits) => {
    const onSubmit = vi.fn((event) => event.preventDefault())
    renderField({ name: 'docs', ...props }, inForm({ noValidate, onSubmit }))
    await pick('a.txt')
    await step(() => fireEvent.submit(find('form')))
    expect(onSubmit).toHaveBeenCalledTimes(submits)
  })
})

test('typing a caption in a controlled list of 1,000 files renders that one row', async () => {
  const rendered = []
  const Counted = (props) => (rendered.push(props.fileWithMeta.meta.name), (<Caption {...props} />))
  const initial = Array.from({ length: 1000 }, (_, index) => saved(index))
  let latest
  render(
    <Holder initial={initial}>
      {(field) => (
        (latest = field.value),
        (<MachineDropzone {...field} aria-invalid={field.value === initial} FieldsComponent={Counted} />)
      )}
    </Holder>,
  )
  await step(() => {})
  expect(new Set(rendered).size).toBeGreaterThan(5)
  rendered.length = 0
  await type('3.txt', 'Door')
  expect([...new Set(rendered)]).toEqual(['3.txt'])
  expect([latest.length, latest[3].data]).toEqual([1000, { caption: 'Door' }])
})
