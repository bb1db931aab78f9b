// Storage that is full, slow, closed or cleared, and what is in it when a page goes.
import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import {
  addNoise,
  KEEPING,
  KEY,
  NEEDS_FILE,
  NOTHING_STORED,
  shareHangingServers,
  untilKept,
} from '../storage/keptFiles'
import { inStore } from '../storage/records'
import { openWithQuota, shareReturningPage } from '../storage/returningPage'

const openZone = shareReturningPage()
const servers = shareHangingServers()
const WAITING = { ...KEEPING, autoUpload: false }
const DATABASE = `machine-dropzone:${KEY}`
const patiently = { timeout: 30_000 }
const HOLD_READS = `
  const { arrayBuffer } = Blob.prototype
  const gate = new Promise((resolve) => (window.openGate = resolve))
  Blob.prototype.arrayBuffer = function () { return gate.then(() => arrayBuffer.call(this)) }`
const names = (count) => Array.from({ length: count }, (_, index) => `${index}.bin`)

describe('where the quota is too small for the copies', () => {
  test('every row comes back, and a file that is done does not', async () => {
    const { page: first, uploads } = await openZone({ ...KEEPING, concurrency: 1 })
    uploads.always('stall')
    const { page, rows, stored } = await openWithQuota(first.url(), MIB)
    await page.evaluate(addNoise(60, 100_000))
    await expect.poll(async () => (await stored()).pieces).toBeGreaterThan(0)
    await expect.poll(() => page.evaluate(`rows().some((row) => row.copyStatus === 'copying')`), patiently).toBe(false)
    await page.reload()
    await expect.poll(async () => (await rows()).map(({ name }) => name)).toEqual(names(60))

    uploads.always({})
    await page.evaluate(`for (const { name, status } of rows()) if (status === 'uploading') command('cancel', name)`)
    await page.evaluate(`for (const { name, phase } of rows()) if (phase === 'no_reply') command('restart', name)`)
    const isOver = ({ status }) => status === 'done' || status === 'aborted'
    await expect.poll(async () => (await rows()).every((row) => isOver(row) || row.phase === 'needs_file')).toBe(true)
    const left = (await rows()).filter((row) => !isOver(row)).map(({ name }) => ({ name, ...NEEDS_FILE }))
    expect(left.length).toBeLessThan(60)
    await page.reload()
    await expect.poll(rows).toMatchObject(left)
  })

  test('the file is asked for, and then resumes', async () => {
    const { zone, file, hangs, hashOf, resent, rest } = await servers.tus()
    const { page: first } = await openZone(KEEPING, zone)
    const { page, pick, until, stored } = await openWithQuota(first.url(), 2 * MIB)
    await pick(file.path)
    await hangs()
    await until({ copyStatus: 'not_kept' })
    await untilKept(page, 0)
    await page.reload()
    await until(NEEDS_FILE)
    await pick(file.path)
    expect([await hashOf(await until({ status: 'done' })), resent()]).toEqual([file.sha256, rest])
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test('a copy gives way to a record', async () => {
    const { page, rows, stored } = await openZone(WAITING)
    await page.evaluate(addNoise(1, 100_000))
    await untilKept(page, 100_000)
    await page.evaluate(`{
      const { put, delete: remove } = IDBObjectStore.prototype
      IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError') }
      IDBObjectStore.prototype.delete = function (key) {
        IDBObjectStore.prototype.put = put
        return remove.call(this, key)
      }
      add([new File(['a'], 'a.txt')])
    }`)
    await expect.poll(stored).toMatchObject({ records: [{}, {}], bytes: 1 })
    await expect.poll(rows).toMatchObject([{ copyStatus: 'not_kept' }, { copyStatus: 'kept' }])
  })

  test('and nothing more can be written, the rows and copies outlast two reloads', async () => {
    const { page, rows, command } = await openZone(WAITING)
    await page.evaluate(addNoise(2, 10))
    await untilKept(page, 20)
    await page.addInitScript(
      `IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError') }`,
    )
    await page.reload()
    await expect.poll(rows).toMatchObject([{ status: 'ready' }, { status: 'ready' }])
    await command('restart')
    await expect.poll(rows).toMatchObject([{ status: 'done' }, {}])
    await page.reload()
    await expect.poll(rows).toMatchObject([{ name: '1.bin', status: 'ready' }])
  })
})

test.each([
  ['persist', { persist: KEY }],
  ['persistFiles', KEEPING],
])('with %s, every row comes back from a reload in the midst of a large drop', async (_, props) => {
  const { page, uploads, rows } = await openZone(props)
  uploads.always('stall')
  const reloaded = page.waitForEvent('load')
  await page.evaluate(`{
    addEventListener('pagehide', () => (sessionStorage.shown = rows().length))
    ${addNoise(1000, 1)}
    const reloadOnceListed = () => (rows().length > 500 ? location.reload() : setTimeout(reloadOnceListed))
    reloadOnceListed()
  }`)
  await reloaded
  const shown = Number(await page.evaluate('sessionStorage.shown'))
  expect(shown).toBeGreaterThan(500)
  await expect.poll(() => page.evaluate('rows().length'), patiently).toBe(shown)
  expect((await rows()).map(({ name }) => name)).toEqual(names(shown))
  await expect.poll(() => page.evaluate('localStorage.length')).toBe(0)
})

test('what a page could not write does not come back once the database is deleted', async () => {
  const { page, rows, origin } = await openZone(WAITING)
  const url = page.url()
  await page.evaluate(addNoise(1, 1))
  await untilKept(page, 1)
  await page.evaluate(`IDBDatabase.prototype.transaction = () => { throw new Error('Too late') }; ${addNoise(2, 2)}`)
  await page.goto(`${origin}/upload`)
  await page.evaluate(`new Promise((done) => (indexedDB.deleteDatabase('${DATABASE}').onsuccess = done))`)
  await page.goto(url)
  await page.evaluate(`add([new File(['a'], 'new.txt')])`)
  await expect.poll(rows).toMatchObject([{ name: 'new.txt' }])
  expect(await page.evaluate('localStorage.length')).toBe(0)
})

describe('the database is opened again', () => {
  test("after the site's data is cleared, and gets the records and copies back", async () => {
    const { page, origin, rows, stored } = await openZone(WAITING)
    await page.evaluate(addNoise(1, 10))
    await untilKept(page, 10)
    const session = await page.context().newCDPSession(page)
    await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' })
    await expect.poll(() => page.evaluate('indexedDB.databases()')).toHaveLength(1)
    await expect.poll(stored).toMatchObject({ records: [{}], bytes: 10 })
    await page.reload()
    await expect.poll(rows).toMatchObject([{ name: '0.bin', status: 'ready' }])
  })

  test('after its connection was closed without a word', async () => {
    const noteConnection = `{
      const { transaction } = IDBDatabase.prototype
      IDBDatabase.prototype.transaction = function (...given) { return transaction.apply((window.connection = this), given) }
    }`
    const { page, stored } = await openZone(WAITING, {}, { prepare: (tab) => tab.addInitScript(noteConnection) })
    await page.waitForFunction('window.connection')
    await page.evaluate(`connection.close(); ${addNoise(1, 10)}`)
    await expect.poll(stored).toMatchObject({ records: [{}], bytes: 10 })
  })

  test('after the app has deleted it, but only for files that are added since', async () => {
    const { page, stored, command, uploads } = await openZone(WAITING)
    uploads.always('stall')
    await page.evaluate(addNoise(1, 10))
    await untilKept(page, 10)
    await page.evaluate(`new Promise((done) => (indexedDB.deleteDatabase('${DATABASE}').onsuccess = done))`)
    await command('restart')
    await page.evaluate(`add([new File(['a'], 'new.txt')])`)
    await expect.poll(() => page.evaluate('indexedDB.databases()')).toHaveLength(1)
    await expect.poll(stored).toMatchObject({ records: [{ name: 'new.txt' }], bytes: 1 })
  })
})

describe('after a reload, a file that the server', () => {
  test.each([
    ['persist', { persist: KEY }],
    ['persistFiles', KEEPING],
  ])('refused is gone, with %s', async (_, props) => {
    const { page, uploads, until, rows, stored } = await openZone(props)
    uploads.next({ status: 422 })
    await page.evaluate(addNoise(1, 10))
    await until({ status: 'error_upload' })
    await page.reload()
    await page.evaluate(`add([new File(['a'], 'new.txt')])`)
    await expect.poll(rows).toMatchObject([{ name: 'new.txt', status: 'done' }])
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test.each([503, 401])('answered with %i says so, and is sent only when asked', async (status) => {
    const { page, uploads, until, command } = await openZone({ ...KEEPING, maxRetries: 1 })
    uploads.always({ status })
    await page.evaluate(addNoise(1, 10))
    const { error } = await until({ status: 'error_upload' })
    await untilKept(page, 10)
    const tries = uploads.requests.length
    uploads.always({})
    for (let reloads = 0; reloads < 2; reloads++) {
      await page.reload()
      await expect.poll(() => page.evaluate('statuses')).toEqual(['preparing', 'error_upload'])
      await until({ error: { code: 'http', message: error.message, status } })
    }
    expect(uploads.requests).toHaveLength(tries)
    await command('restart')
    await until({ status: 'done' })
  })

  test('had turned away for now goes on', async () => {
    const { page, uploads, until } = await openZone({ ...KEEPING, maxRetries: 1, retryDelay: 60_000 })
    uploads.next({ status: 503 })
    await page.evaluate(addNoise(1, 10))
    await until({ phase: 'retry_wait' })
    await untilKept(page, 10)
    await page.reload()
    await expect.poll(() => uploads.requests).toHaveLength(2)
  })
})

describe('where the original is deleted, the upload goes on from the copy', () => {
  test('in the middle, and the app hears of no failure', async () => {
    const { tus, zone, file, hangs, hashOf } = await servers.tus()
    const { page, pick, stored } = await openZone(KEEPING, zone)
    await pick(file.path)
    await hangs()
    await untilKept(page, file.size)
    rmSync(file.path)
    tus.proxy.matching(/^PATCH/)[1].cut()
    await expect
      .poll(() => page.evaluate('statuses'))
      .toEqual(['preparing', 'getting_upload_params', 'uploading', 'headers_received', 'done'])
    expect([await hashOf(await page.evaluate('rows()[0]')), tus.ids().length]).toEqual([file.sha256, 1])
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test('before a plain request begins', async () => {
    const { page, pick, command, row } = await openZone(WAITING)
    const file = noiseFile(1000)
    await pick(file.path)
    await untilKept(page, file.size)
    rmSync(file.path)
    await command('restart')
    await expect.poll(row).toMatchObject({ status: 'done', response: { name: 'video.bin', sha256: file.sha256 } })
  })
})

test('the hook tells which files a reload would keep', async () => {
  const { page } = await openZone({ ...WAITING, persistFiles: 100 })
  const copyStatuses = () => page.evaluate('uploader.files.map((file) => file.copyStatus)')
  await page.evaluate(`{
    ${HOLD_READS}
    mountHook()
    uploader.addFiles([60, 60, 200].map((size, index) => new File([new Uint8Array(size)], index + '.bin')))
  }`)
  await expect.poll(copyStatuses).toEqual(['copying', 'not_kept', 'not_kept'])
  await page.evaluate('openGate()')
  await expect.poll(copyStatuses).toEqual(['kept', 'not_kept', 'not_kept'])
  await page.evaluate('uploader.removeFile(uploader.files[0].id)')
  await expect.poll(copyStatuses).toEqual(['kept', 'not_kept'])
  await page.evaluate('uploader.upload()')
  await expect.poll(copyStatuses).toEqual([undefined, undefined])
})

test('a file with a date that no `Date` holds comes back', async () => {
  const { page, row } = await openZone(WAITING)
  await page.evaluate(`add([new File(['a'], 'a.txt', { lastModified: 9e15 })])`)
  await untilKept(page, 1)
  await page.reload()
  await expect.poll(row).toMatchObject({ name: 'a.txt', status: 'ready' })
})

test('the row says that a file is being copied, until it is kept', async () => {
  const { page } = await openZone(WAITING)
  await page.evaluate(`{ ${HOLD_READS}; ${addNoise(1, 10)} }`)
  await page.locator('.dzu-previewNote[data-copy=copying]').waitFor()
  await page.evaluate('openGate()')
  await page.locator('.dzu-previewNote').waitFor({ state: 'detached' })
})

// Earlier releases stored slices, of which Chromium's private windows keep only where the file is.
test('a file is asked for, and then resumes, if its copy was only a pointer and it has moved', async () => {
  const { zone, file, hangs, hashOf, resent, rest } = await servers.tus()
  const { page, pick, until, stored } = await openZone(KEEPING, zone)
  await pick(file.path)
  await hangs()
  await untilKept(page, file.size)
  await page.evaluate(`void document.body.append(Object.assign(document.createElement('input'), { type: 'file' }))`)
  await page.locator('body > input').setInputFiles(file.path)
  const storeSlices = `store.openCursor(IDBKeyRange.lowerBound([])).onsuccess = ({ target: { result: cursor } }) => {
    const start = cursor?.key[1] * ${8 * MIB}
    cursor?.update({ ...cursor.value, bytes: document.body.lastChild.files[0].slice(start, start + ${8 * MIB}) })
    cursor?.continue()
  }`
  await inStore(page, KEY, storeSlices)
  rmSync(file.path)
  await page.reload()
  await until(NEEDS_FILE)
  await expect.poll(stored).toMatchObject({ pieces: 0 })
  await pick(noiseFile(file.size).path)
  expect([await hashOf(await until({ status: 'done' })), resent()]).toEqual([file.sha256, rest])
})
