import { act, fireEvent, screen } from '@testing-library/react'
import { UploadError } from 'machine-dropzone'
import { en } from 'machine-dropzone/locales'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import {
  button,
  controlled,
  drop,
  find,
  makeFile,
  pick,
  press,
  renderZone,
  rowStatuses,
  step,
  textsOf,
} from './helpers'

// The clock also runs by itself, so that `step` ends. Tests that read a time stop it first.
beforeEach(() => void vi.useFakeTimers({ shouldAdvanceTime: true }))
afterEach(() => void vi.useRealTimers())

const wait = async (milliseconds) => act(() => vi.advanceTimersByTimeAsync(milliseconds))
const resumable = () => Object.assign(controlled(), { discard: async () => {} })
async function spoken() {
  await wait(500)
  return screen.getByRole('status').textContent
}
function setOnline(onLine) {
  const spy = vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(onLine)
  onTestFinished(() => spy.mockRestore())
  return step(() => dispatchEvent(new Event(onLine ? 'online' : 'offline')))
}

describeBothModes('what a row says', () => {
  test('progress, Paused, Offline and Finishing', async () => {
    const adapter = resumable()
    renderZone({ adapter })
    await pick('a')
    const seen = []
    for (const next of [
      () => step(() => adapter.calls[0].onProgress(41.9)),
      () => press('Pause a'),
      () => step(() => adapter.calls[0].reject(new Error('Aborted'))).then(() => press('Resume a')),
      () => setOnline(false),
      () => step(() => adapter.calls[1].reject(new TypeError('Failed to fetch'))).then(() => setOnline(true)),
      () => step(() => adapter.calls[2].onProgress(100)),
    ]) {
      await next()
      seen.push(...rowStatuses())
    }
    expect(seen).toEqual(['41%', 'Paused', '0%', 'Offline', '0%', 'Finishing'])
  })

  test('counts down to a retry', async () => {
    const zone = renderZone({ maxRetries: 1, retryDelay: 1 })
    await pick('a')
    vi.setTimerTickMode('manual')
    await act(async () => zone.requests[0].reject(new UploadError('http', 'Busy', { status: 503, retryAfter: 4000 })))
    await wait(0)
    expect(rowStatuses()).toEqual(['Retrying in 4 s'])
    await wait(2000)
    expect(rowStatuses()).toEqual(['Retrying in 2 s'])
    await wait(2000)
    expect([rowStatuses(), zone.sent()]).toEqual([['0%'], ['a', 'a']])
  })

  test('overall progress goes by bytes, with speed and time left, and its bar leaves at the end', async () => {
    const zone = renderZone()
    await pick(makeFile('a', 1024), makeFile('b', 102_400))
    await zone.finish(0)
    vi.setTimerTickMode('manual')
    for (let percent = 1; percent <= 40; percent++) {
      act(() => zone.requests[1].onProgress(percent))
      await wait(250)
    }
    expect(textsOf('.dzu-overall bdi')).toEqual(['1 of 2 uploaded', '4.0 kB/s · 15 sec left'])
    expect(screen.getByRole<HTMLProgressElement>('progressbar', { name: '1 of 2 uploaded' }).value).toBeCloseTo(40.6, 1)
    await act(async () => zone.requests[1].resolve())
    expect([textsOf('.dzu-overall bdi'), find('progress')]).toEqual([['2 uploaded'], null])
  })
})

describeBothModes('announcements', () => {
  test('additions, refusals and outcomes are spoken, and batched', async () => {
    const zone = renderZone({ accept: '.txt' })
    await drop('a.txt', 'b.txt', 'c.txt', 'd.txt', 'e.png')
    expect(await spoken()).toBe('4 files added. e.png refused: Not an accepted type (.txt)')
    await step(() => zone.requests.slice(0, 2).forEach(({ resolve }) => resolve()))
    expect(await spoken()).toBe('2 files uploaded')
    await zone.fail(2)
    expect(await spoken()).toBe('c.txt failed: Lost')
    await press('Cancel d.txt')
    expect(await spoken()).toBe('d.txt cancelled')
    await press('Remove c.txt')
    expect(await spoken()).toBe('c.txt removed')
    await wait(5000)
    expect(await spoken()).toBe('')
  })

  test('a refused replacement is not also spoken of as removed', async () => {
    renderZone({
      maxFiles: 1,
      overflow: 'replace',
      validate: () => 'No',
      storedFiles: [{ name: 's', size: 1, url: '/s' }],
    })
    await pick('a')
    expect(await spoken()).toMatch(/a refused: No$/)
  })
})

describeBothModes('labels', () => {
  test('replace every string that is shown or spoken', async () => {
    const mark = (key, value) => (typeof value === 'string' ? `«${key}»` : () => `«${key}»`)
    // The editor, folders and storage need a real browser, so their own tests cover these.
    const elsewhere = ['lang', 'dir', 'editor', 'editing', 'reading', 'waitsForOtherTab', 'copying', 'copyNotKept']
    const words = Object.entries(en).filter(([key]) => !elsewhere.includes(key))
    const labels = Object.fromEntries(words.map(([key, value]) => [key, mark(key, value)]))
    labels.join = (parts) => `«join»${parts.join('')}`
    const [adapter, validate] = [resumable(), controlled()]
    const props = { labels, adapter, validate, autoUpload: false, concurrency: 1, retryDelay: 1e5, maxFiles: 3 }
    const zone = renderZone({ ...props, reorderable: true, required: true, onSubmit() {} }, (zone) => (
      <form>{zone}</form>
    ))

    const click = (action) => step(() => fireEvent.click(find(`[data-action=${action}]`)))
    const reject = (error) => step(() => adapter.calls.at(-1).reject(error))
    let seen = ''
    for (const next of [
      () => drop(),
      () => pick('1', '2'),
      () => drop('3', '4', '5', '6', '7'),
      () => step(() => validate.calls.forEach(({ resolve }) => resolve())),
      () => step(() => fireEvent.keyDown(find('[data-action=reorder]'), { key: 'ArrowDown' })),
      () => click('start').then(() => click('start')),
      () => setOnline(false).then(() => reject(new TypeError('Failed to fetch'))),
      () => setOnline(true).then(() => reject(new Error())),
      () => click('pause'),
      () => click('cancel'),
      () => reject(new UploadError('http', 'English', { status: 400 })),
      () => click('show-failed'),
      () => click('show-failed'),
      () => click('restart').then(() => step(() => adapter.calls.at(-1).onProgress(100))),
      () => step(() => adapter.calls.at(-1).resolve()),
      () => click('remove'),
      () => zone.rerender({ maxSizeBytes: 100 }),
      () => click('restart').then(() => reject(new UploadError('file-unreadable', 'English'))),
      () => pick('8').then(() => step(() => validate.calls.at(-1).resolve())),
      () => click('start').then(() => step(() => adapter.calls.at(-1).onProgress(100))),
      () => click('cancel'),
      () => zone.rerender({ process: controlled(), dropTarget: 'window' }),
      () => click('restart').then(() => step(() => adapter.calls.at(-1).resolve())),
      () => step(() => fireEvent.dragEnter(document.body, { dataTransfer: { types: ['Files'] } })),
    ]) {
      await next()
      await spoken()
      const named = [...document.querySelectorAll<HTMLInputElement>('form *')]
      const textsIn = (one) => [
        one.title,
        one.alt,
        one.dataset.text,
        one.getAttribute('aria-label'),
        one.validationMessage,
      ]
      const hidden = named.flatMap(textsIn)
      seen += document.body.textContent + hidden.join('')
    }
    expect(seen.replace(/«\w+»/g, '').match(/\p{L}+/gu)).toBeNull()
    expect(Object.keys(labels).filter((key) => !seen.includes(`«${key}»`))).toEqual([])
  })

  test('may be partial, hold undefined, and change', async () => {
    const reason = ({ code }, meta) => `${meta.name}: ${code}`
    const zone = renderZone({ maxSizeBytes: 1, labels: { reason, remove: undefined } })
    await pick('a')
    expect([rowStatuses(), button('Remove a')]).toEqual([['a: file-too-large'], expect.anything()])
    await zone.rerender({ labels: { remove: (name) => `${name} entfernen` } })
    expect(button('a entfernen')).not.toBeNull()
  })
})
