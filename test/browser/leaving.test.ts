import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import type { PageOptions } from '../support/openPage'
import { drive, text, type Driver } from './component/driver'

const { open } = shareBrowser()

/** Records the browser's own locks. A test may hold their delivery back with `window.gate`. */
const watchLocks = (page: Page) =>
  page.addInitScript(`{
    window.locks = []
    const request = navigator.wakeLock.request.bind(navigator.wakeLock)
    navigator.wakeLock.request = async (type) => {
      window.requests = (window.requests ?? 0) + 1
      const lock = await request(type)
      locks.push(lock)
      await window.gate
      return lock
    }
  }`)

async function openZone(options: PageOptions = {}): Promise<Driver> {
  const context = { permissions: ['screen-wake-lock'] }
  const zone = drive(await open('component', { context, prepare: watchLocks, ...options }))
  zone.uploads.always('hold')
  return zone
}

const showWith = (zone: Driver, options: object) =>
  zone.show((lab, given) => ({ getUploadParams: lab.toServer, ...given }), options)

/** Whether each lock that was ever granted is still held. */
const expectLocks = (zone: Driver, held: boolean[]) =>
  expect.poll(() => zone.page.evaluate('locks.map((lock) => !lock.released)')).toEqual(held)

async function leaveListeners({ page }: Driver): Promise<number> {
  const session = await page.context().newCDPSession(page)
  const { result } = await session.send('Runtime.evaluate', { expression: 'window' })
  const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId! })
  return listeners.filter(({ type }) => type === 'beforeunload').length
}

/** Answers "stay" to every question. Browsers ask only on a page that the person has touched. */
async function recordQuestions({ page }: Driver): Promise<string[]> {
  const questions: string[] = []
  page.on('dialog', (dialog) => dialog.dismiss().then(() => questions.push(dialog.type())))
  await page.mouse.click(1, 1)
  return questions
}

test('both are off by default', async () => {
  const zone = await openZone()
  await showWith(zone, {})
  await zone.pick(text('a.txt'))
  const request = await zone.uploads.request(0)
  expect(await leaveListeners(zone)).toBe(0)
  await request.answer()
  await zone.reaches('a.txt', 'done')
  await expectLocks(zone, [])
})

test.each(['useUploader', 'createUploader'])('both work in %s', async (name) => {
  const zone = await openZone()
  await zone.run((lab, entry) => {
    const options = { getUploadParams: lab.toServer, autoUpload: true, warnOnLeave: true, keepAwake: true }
    const Hook = () => void (lab.uploader = lab.library.useUploader(options))
    if (entry === 'useUploader') lab.render(lab.h(Hook))
    else lab.uploader = lab.library.createUploader(options)
    lab.uploader.addFiles([new File(['a'], 'a.txt')])
  }, name)
  await expectLocks(zone, [true])
  expect(await leaveListeners(zone)).toBe(1)
  await zone.run((lab) => lab.uploader.cancelAll())
  await expectLocks(zone, [false])
  expect(await leaveListeners(zone)).toBe(0)
  expect(zone.problems).toEqual([])
})

test('both follow the latest render, and end with the zone', async () => {
  const zone = await openZone()
  await showWith(zone, {})
  await zone.pick(text('a.txt'))
  await zone.uploads.request(0)
  await showWith(zone, { warnOnLeave: true, keepAwake: true })
  await expectLocks(zone, [true])
  expect(await leaveListeners(zone)).toBe(1)
  await showWith(zone, { warnOnLeave: false })
  await expectLocks(zone, [false])
  expect(await leaveListeners(zone)).toBe(0)
  await showWith(zone, { warnOnLeave: true, keepAwake: true })
  await expectLocks(zone, [false, true])
  await zone.run((lab) => lab.render(null))
  await expectLocks(zone, [false, false])
  expect(await leaveListeners(zone)).toBe(0)
})

describe('warnOnLeave', () => {
  test('asks during an upload, which goes on if the person stays, and listens at no other time', async () => {
    const zone = await openZone()
    await showWith(zone, { warnOnLeave: true })
    const questions = await recordQuestions(zone)
    expect(await leaveListeners(zone)).toBe(0)
    await zone.pick(text('a.txt'))
    const request = await zone.uploads.request(0)
    await zone.page.evaluate("location.href = '/?left'")
    await expect.poll(() => questions).toEqual(['beforeunload'])
    await request.answer()
    await zone.reaches('a.txt', 'done')
    expect(await leaveListeners(zone)).toBe(0)
  })

  test('lets the app navigate as soon as the last file is done', async () => {
    const zone = await openZone()
    await zone.show((lab) => ({
      getUploadParams: lab.toServer,
      warnOnLeave: true,
      onChangeStatus: (_file, status) => status === 'done' && location.assign('/?left'),
    }))
    const questions = await recordQuestions(zone)
    await zone.pick(text('a.txt'))
    await (await zone.uploads.request(0)).answer()
    await zone.page.waitForURL(/left/)
    expect(questions).toEqual([])
  })
})

describe('keepAwake', () => {
  test('takes the lock again when the tab comes back, and lets go after the last file', async () => {
    const zone = await openZone()
    await showWith(zone, { keepAwake: true })
    await zone.pick(text('a.txt'), text('b.txt'))
    await expectLocks(zone, [true])
    // A headless tab is never hidden, so this does what the browser would.
    await zone.page.evaluate("locks[0].release().then(() => document.dispatchEvent(new Event('visibilitychange')))")
    await expectLocks(zone, [false, true])
    await (await zone.uploads.request(0)).answer()
    await expect.poll(() => zone.page.locator('[data-status=done]').count()).toBe(1)
    await expectLocks(zone, [false, true])
    await (await zone.uploads.request(1)).answer()
    await expectLocks(zone, [false, false])
    await zone.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(await zone.page.evaluate('requests')).toBe(2)
  })

  test('lets go while only paused files remain, of which the browser still warns', async () => {
    const zone = await openZone()
    await zone.show(() => ({
      adapter: Object.assign(() => new Promise(() => {}), { discard: async () => {} }),
      keepAwake: true,
      warnOnLeave: true,
    }))
    await zone.pick(text('a.txt'), text('b.txt'))
    await expectLocks(zone, [true])
    await zone.run((lab) => lab.files['a.txt'].pause())
    await expectLocks(zone, [true])
    await zone.run((lab) => lab.files['b.txt'].pause())
    await expectLocks(zone, [false])
    expect(await leaveListeners(zone)).toBe(1)
    await zone.run((lab) => lab.files['a.txt'].remove())
    await zone.run((lab) => lab.files['b.txt'].resume())
    await expectLocks(zone, [false, true])
  })

  test('lets go of a lock that comes after the end', async () => {
    const zone = await openZone()
    await zone.page.evaluate('void (window.gate = new Promise((resolve) => (window.openGate = resolve)))')
    await showWith(zone, { keepAwake: true })
    await zone.pick(text('a.txt'))
    await expectLocks(zone, [true])
    await (await zone.uploads.request(0)).answer()
    await zone.reaches('a.txt', 'done')
    await zone.page.evaluate('openGate()')
    await expectLocks(zone, [false])
  })

  test.each<[string, PageOptions]>([
    ['refuses', { context: { permissions: [] } }],
    ['has no wake lock', { prepare: (page) => page.addInitScript('delete Navigator.prototype.wakeLock') }],
  ])('harms nothing where the browser %s', async (name, options) => {
    const zone = await openZone(options)
    await showWith(zone, { keepAwake: true })
    await zone.pick(text('a.txt'))
    await expect.poll(() => zone.page.evaluate('window.requests')).toBe(name === 'refuses' ? 1 : undefined)
    await (await zone.uploads.request(0)).answer()
    await zone.reaches('a.txt', 'done')
    expect(await zone.page.evaluate('window.locks ?? []')).toEqual([])
    expect(zone.problems).toEqual([])
  })
})
