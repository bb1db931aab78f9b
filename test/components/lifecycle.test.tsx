import { createUploader, MachineDropzone } from 'machine-dropzone'
import { render } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { catchReports } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { controlled, makeFile, namesOf, pick, press, renderZone, rowNames, rowStatuses, step, UPLOAD } from './helpers'

const on = (wanted, act) => (file, status, all) => void (status === wanted && act(file, all))

describeBothModes('initial files', () => {
  test('one file makes one row and one request, however often an inline array is rendered', async () => {
    const file = makeFile('a')
    const zone = renderZone({ initialFiles: [file] })
    await zone.rerender({ initialFiles: [file] })
    await zone.finish(0)
    expect([rowNames(), zone.sent()]).toEqual([['a'], ['a']])
    expect(zone.statuses('a')).toEqual(['preparing', ...UPLOAD])
  })

  test('a later array adds only what is new, and brings back no removed row', async () => {
    const [a, b] = [makeFile('a'), makeFile('b')]
    const zone = renderZone({ initialFiles: [a] })
    await press('Remove a')
    await zone.rerender({ initialFiles: [a, b] })
    expect(rowNames()).toEqual(['b'])
  })
})

describeBothModes('commands', () => {
  test('remove() during an upload aborts it and frees the slot', async () => {
    const zone = renderZone({ concurrency: 1 })
    await pick('a', 'b')
    expect(rowStatuses()).toEqual(['0%', 'Waiting'])
    await step(zone.files.a.remove)
    expect(zone.requests[0].signal.aborted).toBe(true)
    expect([rowNames(), zone.sent()]).toEqual([['b'], ['a', 'b']])
  })

  test.each(['getUploadParams', 'validate', 'transform'])(
    'remove() while %s is pending sends nothing',
    async (prop) => {
      const send = vi.spyOn(XMLHttpRequest.prototype, 'send')
      onTestFinished(() => send.mockRestore())
      const pending = controlled()
      const zone = renderZone({ [prop]: pending })
      await pick('a')
      await step(zone.files.a.remove)
      const result = { getUploadParams: { url: '/upload' }, validate: undefined, transform: makeFile('a') }[prop]
      await step(() => pending.calls[0].resolve(result))
      expect(pending.calls[0].signal.aborted).toBe(true)
      expect([send.mock.calls, zone.sent(), zone.statuses('a').at(-1)]).toEqual([[], [], 'removed'])
    },
  )

  test('restart() twice in a row makes one request', async () => {
    const zone = renderZone()
    await pick('a')
    await zone.fail(0)
    await step(() => (zone.files.a.restart(), zone.files.a.restart()))
    expect(zone.sent()).toEqual(['a', 'a'])
    expect(zone.statuses('a').filter((status) => status === 'restarted')).toHaveLength(1)
  })

  test.each(['preparing', ...UPLOAD])(
    'remove() in the %s callback is last, and skips no other file',
    async (status) => {
      const onChangeStatus = on(status, (file) => file.meta.name === 'b' && file.remove())
      const zone = renderZone({ adapter: async () => 'ok', concurrency: 1, onChangeStatus })
      await pick('a', 'b', 'c')
      expect(zone.statuses('b').slice(-2)).toEqual([status, 'removed'])
      expect([rowNames(), rowStatuses()]).toEqual([
        ['a', 'c'],
        ['Uploaded', 'Uploaded'],
      ])
    },
  )

  test.each(['preparing', ...UPLOAD])('unmounting in the %s callback leaves nothing running', async (status) => {
    const unmountOnce = on(status, ({ meta }) => meta.name === 'a' && zone.unmount())
    const zone = renderZone({ concurrency: 2, onChangeStatus: unmountOnce })
    await pick('a', 'b', 'c')
    await step(() => zone.requests[0]?.resolve())
    expect(zone.requests.slice(1).filter(({ signal }) => !signal.aborted)).toEqual([])
    expect(zone.calls.map((call) => call[1])).not.toContain('removed')
    expect(rowNames()).toEqual([])
  })

  test('commands to several files from one callback are applied in order', async () => {
    const commands = on('done', (_, [a, b, c]) => (b.cancel(), c.remove(), b.restart(), a.remove()))
    const zone = renderZone({ onChangeStatus: commands })
    await pick('a', 'b', 'c')
    await zone.finish(0)
    expect(zone.calls.filter((call) => /aborted|removed|restarted/.test(call[1])).map(String)).toEqual([
      'b,aborted',
      'c,removed',
      'b,restarted',
      'a,removed',
    ])
  })

  test('removing every file of allFiles in onSubmit skips none', async () => {
    renderZone({ adapter: undefined, onSubmit: (_, all) => all.forEach((file) => file.remove()) })
    await pick('a', 'b', 'c')
    await press('Submit')
    expect(rowNames()).toEqual([])
  })

  test('writing to meta does not move the machine', async () => {
    const zone = renderZone()
    await pick('a')
    zone.files.a.meta.status = 'done'
    await press('Cancel a')
    expect(zone.files.a.meta.status).toBe('aborted')
  })
})

describeBothModes('app code', () => {
  const cause = new Error('Broken')
  const throwFor = (name, otherwise?) => (file) => {
    if ((file.meta ?? file).name === name) throw cause
    return otherwise?.(file)
  }

  test.each([throwFor('a'), () => Promise.reject(cause)])(
    'a throw in getUploadParams is on meta.error',
    async (ask) => {
      const zone = renderZone({ getUploadParams: ask })
      await pick('a')
      expect(zone.files.a.meta).toMatchObject({
        status: 'error_upload_params',
        error: { code: 'upload-params', cause },
      })
      expect(rowStatuses()).toEqual(['Broken'])
    },
  )

  test.each([
    ['onChangeStatus', throwFor('a'), 'done', true],
    ['validate', throwFor('a'), 'error_validation', true],
    ['transform', throwFor('a', (file) => file), 'error_validation', true],
    ['adapter', throwFor('a', async () => 'ok'), 'exception_upload', false],
    ['onAllComplete', () => throwFor('a')({ name: 'a' }), 'done', true],
  ])('a throw in %s stops no other file', async (prop, broken, status, isReported) => {
    const zone = renderZone({ adapter: async () => 'ok', concurrency: 1, [prop]: broken })
    await pick('a', 'b')
    expect([zone.files.a.meta.status, zone.files.b.meta.status]).toEqual([status, 'done'])
    expect(isReported ? zone.takeReports()[0] : zone.files.a.meta.error.cause).toBe(cause)
  })

  test('a throw in getFilesFromEvent is reported, and the next pick works', async () => {
    const zone = renderZone({ getFilesFromEvent: ({ target }) => target.files.map(throwFor('a', (file) => file)) })
    await pick('a')
    await pick('b')
    expect([zone.takeReports(), rowNames()]).toEqual([[cause], ['b']])
  })

  test('an async validate is awaited', async () => {
    const validate = controlled()
    const zone = renderZone({ validate })
    await pick('a', 'b')
    expect([rowStatuses(), zone.sent()]).toEqual([['Preparing', 'Preparing'], []])
    await step(() => (validate.calls[0].resolve('Not today'), validate.calls[1].resolve(false)))
    expect([rowStatuses(), zone.sent()]).toEqual([['Not today', '0%'], ['b']])
  })

  test('the next use sees an option that changed', async () => {
    const zone = renderZone({ concurrency: 1, accept: '.txt' })
    await pick('a.txt', 'b.txt')
    const [adapter, onChangeStatus, onSubmit] = [controlled(), vi.fn(), vi.fn()]
    await zone.rerender({ adapter, onChangeStatus, onSubmit, concurrency: 3, accept: '.csv' })
    await pick('c.csv', 'd.txt')
    expect(adapter.calls.map(({ file }) => file.name)).toEqual(['b.txt', 'c.csv'])
    await step(() => [...zone.requests, ...adapter.calls].forEach(({ resolve }) => resolve()))
    expect(onChangeStatus).toHaveBeenCalledWith(zone.files['a.txt'], 'done', expect.anything())
    await press('Submit')
    expect(namesOf(onSubmit.mock.calls[0][0])).toEqual(['a.txt', 'b.txt', 'c.csv'])
  })

  test('a changed persist key is reported, with the fix', async () => {
    const zone = renderZone()
    await zone.rerender({ persist: 'another user' })
    expect(zone.takeReports().map(String)).toEqual([expect.stringMatching(/`persist` is read once.*`key`/)])
  })

  test.each([
    [{ initialFiles: ['/a.png'] }, /`initialFiles` takes an array of File.*`storedFiles`/],
    [{ maxFiles: -1 }, /`maxFiles` must be 0 or more/],
    [{ concurrency: 0 }, /`concurrency` must be 1 or more/],
    [{ adapter() {}, getUploadParams() {} }, /`adapter` replaces `getUploadParams`: pass only one/],
    [{ duplicates: 'skip' }, /`duplicates` must be 'allow', 'reject' or 'replace'/],
    [{ storedFiles: ['/a.png'] }, /`storedFiles` takes an array of \{ name, size, url \}/],
    [{ uploader: {} }, /`uploader` must come from `createUploader`/],
    [{ uploader: createUploader(), maxFiles: 1 }, /`maxFiles` belongs in `createUploader`/],
  ])('bad props %# throw an error that names the prop and the fix', (props: any, message) => {
    catchReports()
    expect(() => render(<MachineDropzone {...props} />)).toThrow(message)
  })
})
