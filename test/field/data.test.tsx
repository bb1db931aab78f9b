import { createUploader } from 'machine-dropzone'
import { fileMachine } from 'machine-dropzone/machines'
import { expect, onTestFinished, test } from 'vitest'
import { createActor } from 'xstate'
import { controlled, find, makeFile, pick, press, renderZone, rowNames, step } from '../components/helpers'
import { renderUploader } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { captionOf, renderField, type } from './helpers'

const dataIn = (handle) => handle.current.getFiles().map(({ meta }) => meta.data)

describeBothModes('data', () => {
  test('is read when the file is added, and the argument overrides the option', async () => {
    const given = { album: 1 }
    const { handle, rerender } = renderZone({ data: given })
    await pick('a.txt')
    given.album = 2
    await rerender({ data: ({ name }) => ({ name }) })
    await pick('b.txt')
    await step(() => handle.current.addFiles([makeFile('c.txt')], { data: { album: 3 } }))
    expect(dataIn(handle)).toEqual([{ album: 1 }, { name: 'b.txt' }, { album: 3 }])
  })

  test('is merged in any state, and reaches an adapter as it stands when the attempt begins', async () => {
    const { requests, fail, finish, handle, files } = renderField({ data: { album: 1 } })
    await pick('a.txt')
    await type('a.txt', 'Door')
    await fail(0)
    await step(() => files['a.txt'].setData({ album: undefined, tags: ['red'] }))
    await press('Retry a.txt')
    await finish(1)
    await type('a.txt', 'Roof')
    expect(requests.map(({ data }) => data)).toStrictEqual([{ album: 1 }, { caption: 'Door', tags: ['red'] }])
    expect(dataIn(handle)).toEqual([{ caption: 'Roof', tags: ['red'] }])
  })

  test('that is set in a callback is there for the first attempt', async () => {
    const { requests } = renderZone({
      onChangeStatus: (file, status) => status === 'preparing' && file.setData({ seen: true }),
    })
    await pick('a.txt', 'b.txt')
    expect(requests.map(({ data }) => data)).toEqual([{ seen: true }, { seen: true }])
  })

  test('tells duplicates apart as it was when they were added', async () => {
    const { handle } = renderField({ duplicates: 'reject' })
    const add = (data) => step(() => handle.current.addFiles([makeFile('a.txt')], { data }))
    await add({ side: 'front', page: 1 })
    await type('a.txt', 'Door')
    await add({ page: 1, side: 'front' })
    await add({ side: 'back', page: 1 })
    expect(dataIn(handle).map(({ side }) => side)).toEqual(['front', 'back'])
  })

  test('has fields in each valid row and tile, which keep the focus while the file uploads', async () => {
    const { finish, rerender } = renderField({ maxSizeBytes: 10 })
    await pick('a.txt', makeFile('large.txt', 11))
    const input = captionOf('a.txt')
    await step(() => input.focus())
    await type('a.txt', 'Door')
    await finish(0)
    expect([document.activeElement, input.value]).toEqual([input, 'Door'])
    await rerender({ view: 'grid' })
    expect(
      [...document.querySelectorAll('.dzu-grid .dzu-previewFields')].map((group) => group.getAttribute('aria-label')),
    ).toEqual(['a.txt'])
  })

  test("is on the hook's file, and changes that one file's object", async () => {
    const hook = renderUploader({ data: { caption: '' } })
    await hook.add('a.txt', 'b.txt')
    const before = hook.result.current.files
    await step(() => hook.result.current.setFileData(before[1].id, { caption: 'Door' }))
    const { files } = hook.result.current
    expect([files[0] === before[0], files[1].data]).toEqual([true, { caption: 'Door' }])
  })
})

describeBothModes('data that is not JSON', () => {
  const circle: any = { list: [] }
  circle.list.push(circle)
  const deep = Array.from({ length: 5000 }).reduce((inner) => ({ inner }), {})

  test.each([
    [{ at: new Date() }, '`data.at` is a Date, which is not JSON'],
    [{ list: [1, NaN] }, '`data.list[1]` is NaN, which is not JSON'],
    [{ list: [undefined] }, '`data.list[0]` is undefined, which is not JSON'],
    [{ own: { run() {} } }, '`data.own.run` is a function, which is not JSON'],
    [{ count: 1n }, '`data.count` is a bigint, which is not JSON'],
    [circle, '`data.list[0]` holds itself, which is not JSON'],
    [deep, '`data` is nested more than 100 deep'],
    ['text', '`data` is a string, and must be a plain object'],
  ])('%#: names the file and the cause, and the row stays', async (data, cause) => {
    const { takeReports, handle, files } = renderZone({ data })
    await pick('a.txt')
    await step(() => files['a.txt'].setData({ caption: 'Door' }))
    await step(() => files['a.txt'].setData(data))
    const message = `machine-dropzone: the data for "a.txt" was not taken: ${cause}.`
    expect(takeReports().map((error) => error.message)).toEqual([message, message])
    expect(dataIn(handle)).toEqual([{ caption: 'Door' }])
  })

  test('a `data` function that throws costs no row', async () => {
    const { takeReports, handle } = renderZone({
      data: ({ name }) => ({ upper: name === 'b.txt' ? JSON.parse('') : name }),
    })
    await pick('a.txt', 'b.txt')
    expect(dataIn(handle)).toEqual([{ upper: 'a.txt' }, undefined])
    expect(takeReports().map(({ message }) => message)).toEqual([
      expect.stringContaining('"b.txt" was not taken: `data` threw'),
    ])
  })
})

describeBothModes('programs from before `data`', () => {
  test('may pass addFiles as a callback that gets other arguments', async () => {
    const { handle } = renderZone()
    const others = [0, [], null, 'drop', new MessageEvent('message', { data: { foreign: true } })]
    await step(() => others.forEach((other, index) => handle.current.addFiles([makeFile(`${index}.txt`)], other)))
    expect(dataIn(handle)).toEqual(others.map(() => undefined))
  })

  test('may pass it to useDropzone, which warns of an onDrop that takes two arguments', () => {
    const owners = [renderZone().handle.current, renderUploader().result.current, createUploader()]
    expect(owners.map(({ addFiles }) => addFiles.length)).toEqual([1, 1, 1])
  })

  test('may keep a `data` of their own on meta', async () => {
    const own = new Map()
    const { handle, finish } = renderZone({
      onChangeStatus: (_, status) => status === 'preparing' && { meta: { data: own } },
    })
    await pick('a.txt')
    await finish(0)
    expect(dataIn(handle)[0]).toBe(own)
    expect([rowNames(), find('.dzu-previewFields')]).toEqual([['a.txt'], null])
  })
})

test('no inspector gets data, whichever way it is attached', async () => {
  const heard = []
  const hear = ({ event, snapshot }) => heard.push(JSON.stringify([event, snapshot?.context]))
  const uploader = createUploader({ adapter: controlled(), data: { secret: 'option' }, inspect: hear })
  onTestFinished(uploader.destroy)
  uploader.actorRef.system.inspect(hear)
  const { give } = renderField({ uploader, value: [] })
  await pick('a.txt')
  await step(() => uploader.addFiles([makeFile('b.txt')], { data: { secret: 'argument' } }))
  await type('a.txt', 'secret typing')
  await give([{ id: 's', name: 's.txt', size: 1, data: { secret: 'saved' } }])
  await give([{ id: 's', name: 's.txt', size: 1, data: { secret: 'changed' } }])
  expect(heard.join()).toMatch(/data_changed.*value_changed.*data_replaced/)
  expect(heard.filter((text) => text.includes('secret'))).toEqual([])
})

test('a file with no dropzone takes data too', () => {
  const adapter = controlled()
  const actor = createActor(fileMachine, {
    input: { file: makeFile('a.txt'), options: { adapter, data: { album: 1 } } },
  }).start()
  onTestFinished(() => void actor.stop())
  expect(adapter.calls[0].data).toEqual({ album: 1 })
})
