import { act, fireEvent } from '@testing-library/react'
import { UploadError } from 'machine-dropzone'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { find, makeFile, pick, press, renderZone, rowNames, step, textsOf } from './helpers'

const summary = () => find('.dzu-overall bdi')?.textContent
const actions = () =>
  [...document.querySelectorAll<HTMLElement>('.dzu-overall button')].map((one) => one.dataset.action)
const click = (action) => step(() => fireEvent.click(find(`[data-action=${action}]`)))
const names = (count) => Array.from({ length: count }, (_, index) => `${index + 1}`)

/** Uploads them all, and fails those at the given places. */
async function settle(count, failing, props = {}) {
  const zone = renderZone({ concurrency: count, ...props })
  await pick(...names(count))
  for (let index = 0; index < count; index++) await (failing.includes(index) ? zone.fail(index) : zone.finish(index))
  return zone
}

describeBothModes('the summary', () => {
  test('stays after the uploads, and one button retries the failures', async () => {
    const zone = await settle(12, [10, 11])
    expect([summary(), actions()]).toEqual(['10 uploaded, 2 failed', ['show-failed', 'retry-all']])
    await click('retry-all')
    expect([summary(), actions(), zone.sent().slice(12)]).toEqual(['10 of 12 uploaded', ['cancel-all'], ['11', '12']])
    await zone.finish(12).then(() => zone.finish(13))
    expect([summary(), actions()]).toEqual(['12 uploaded', []])
    await step(() => zone.handle.current.clear())
    expect(find('.dzu-overall')).toBeNull()
  })

  test('counts every file: failed, invalid, cancelled, stored and still to go', async () => {
    const storedFiles = [{ name: 's', size: 1, url: '/s' }]
    const zone = renderZone({ storedFiles, validate: ({ meta }) => meta.name === '6' && 'No', concurrency: 3 })
    await pick(...names(7))
    await zone.finish(0).then(() => zone.fail(1))
    await press('Cancel 3')
    expect(summary()).toBe('2 of 8 uploaded, 2 failed, 1 cancelled')
    await click('cancel-all')
    expect(summary()).toBe('2 uploaded, 2 failed, 4 cancelled')
  })

  test('calls a file ready, not uploaded, until it has been sent', async () => {
    const waiting = renderZone({ autoUpload: false })
    await pick('a', 'b')
    expect([summary(), actions()]).toEqual(['2 ready', []])
    waiting.unmount()
    const validate = ({ meta }) => meta.name === 'c' && new Promise(() => {})
    renderZone({ adapter: undefined, validate, storedFiles: [{ name: 's', size: 1, url: '/s' }] })
    await pick('a', 'b', 'c')
    expect(summary()).toBe('1 uploaded, 2 ready, Preparing')
  })

  test('Retry all sends only the files that are shown', async () => {
    const zone = renderZone({ concurrency: 4 })
    await pick(...names(4))
    await zone.fail(0).then(() => zone.fail(3))
    await click('cancel-all')
    await click('show-failed')
    await click('retry-all')
    expect([zone.sent().slice(4), summary()]).toEqual([['1', '4'], '0 of 4 uploaded, 2 cancelled'])
  })

  test('Retry all leaves out what the server has refused for good, and `retryAll()` does not', async () => {
    const zone = renderZone({ concurrency: 3 })
    await pick(...names(3))
    await zone.fail(0, new UploadError('http', 'Too dark', { status: 422 }))
    await zone.fail(1).then(() => zone.finish(2))
    await click('retry-all')
    await zone.finish(3)
    expect([zone.sent().slice(3), actions()]).toEqual([['2'], ['show-failed']])
    await step(() => zone.handle.current.retryAll())
    expect(zone.sent().slice(4)).toEqual(['1'])
  })

  test('while only failures are shown, there is no button for the hidden files', async () => {
    const zone = renderZone({ concurrency: 3 })
    await pick(...names(3))
    await zone.fail(0, new UploadError('http', 'Too dark', { status: 422 }))
    await press('Cancel 2')
    expect(actions()).toEqual(['show-failed', 'retry-all', 'cancel-all'])
    await click('show-failed')
    expect(actions()).toEqual(['show-failed'])
  })

  test('a double click on Retry all does not go on to Cancel all', async () => {
    await settle(2, [0, 1])
    await click('retry-all')
    await step(() => fireEvent.click(find('[data-action=cancel-all]'), { detail: 2 }))
    expect(summary()).toBe('0 of 2 uploaded')
  })

  test.each([false, () => false])('its buttons obey canRestart and canCancel, given as %s', async (no) => {
    const zone = renderZone({ canRestart: no, canCancel: no })
    await pick('a', 'b')
    await zone.fail(0)
    expect(actions()).toEqual(['show-failed'])
    await zone.rerender({ canRestart: true, canCancel: true })
    expect(actions()).toEqual(['show-failed', 'retry-all', 'cancel-all'])
  })

  test('offers no retry for files that it could not send again', async () => {
    const zone = renderZone({ validate: ({ meta }) => meta.name === 'b' && 'No' })
    await pick('a', 'b')
    await zone.fail(0, new UploadError('file-unreadable', 'Gone'))
    expect([summary(), actions()]).toEqual(['2 failed', ['show-failed']])
  })

  test('gives no time left while the first bytes only fill buffers, and then the true one', async () => {
    vi.useFakeTimers({ shouldAdvanceTime: true })
    onTestFinished(() => void vi.useRealTimers())
    const zone = renderZone()
    await pick(makeFile('a', 102_400))
    vi.setTimerTickMode('manual')
    const estimates = []
    // A fifth leaves at once, and then 4% a second.
    for (let percent = 20; percent < 60; percent++) {
      act(() => zone.requests[0].onProgress(percent))
      await act(() => vi.advanceTimersByTimeAsync(250))
      estimates.push([(100 - percent) / 4, parseInt(textsOf('.dzu-overall bdi')[1].split(' · ')[1])])
    }
    const shown = estimates.filter(([, seconds]) => !Number.isNaN(seconds))
    expect(shown.length).toBeGreaterThan(20)
    for (const [real, seconds] of shown) expect(Math.abs(seconds - real)).toBeLessThan(real * 0.2)
  })
})

describeBothModes('Show failed', () => {
  test.each([{}, { view: 'grid' }])('leaves the failures alone in view, with %o', async (props) => {
    const zone = await settle(5, [1, 3], props)
    await click('show-failed')
    expect([rowNames(), summary()]).toEqual([['2', '4'], '3 uploaded, 2 failed'])
    await press('Show all')
    expect(rowNames()).toEqual(names(5))

    await click('show-failed')
    await press('Remove 2')
    expect(rowNames()).toEqual(['4'])
    await press('Retry 4')
    await zone.fail(5)
    expect(rowNames()).toEqual(['1', '3', '4', '5'])
  })

  test('follows when one failure leaves as another comes', async () => {
    const onChangeStatus = ({ meta }, status, all) =>
      meta.name === '2' && status === 'exception_upload' && all[0].remove()
    const zone = renderZone({ onChangeStatus })
    await pick(...names(3))
    await zone.fail(0)
    await click('show-failed')
    await zone.fail(1)
    expect(rowNames()).toEqual(['2'])
  })

  test('ends when new files come', async () => {
    await settle(2, [1])
    await click('show-failed')
    await pick('new')
    expect(rowNames()).toEqual(['1', '2', 'new'])
  })

  test("works on the app's own rows, which still get every file", async () => {
    await settle(3, [1], { PreviewComponent: ({ meta, files }) => <p>{`${meta.name} of ${files.length}`}</p> })
    await click('show-failed')
    expect(textsOf('p')).toEqual(['2 of 3'])
  })
})
