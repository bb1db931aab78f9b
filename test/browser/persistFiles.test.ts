import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile, shareZonePage, watchZones } from '../storage/fixtures'
import { inStorage, KEEPING, KEY, NOTHING_STORED, shareHangingServers, untilKept } from '../storage/keptFiles'
import { inStore } from '../storage/records'
import { queryFor } from '../storage/zonePage'
import { launchOnProfile } from '../support/chromium'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const openZone = shareZonePage()
const servers = shareHangingServers()
const DAY = 24 * 60 * 60 * 1000
const needsFile = { status: 'exception_upload', phase: 'needs_file' }

async function setUp(transport = 'tus', props = {}, prepare = undefined) {
  const server = await servers[transport]()
  const zone = await openZone({ ...server.zone, props: { ...KEEPING, ...props } }, { prepare })
  const { page, pick } = zone
  return {
    ...zone,
    ...server,
    stored: () => inStorage(page),
    async startAndHang({ tab = page, keeps = server.file.size } = {}) {
      await watchZones(tab).pick(server.file.path)
      await server.hangs(tab)
      await untilKept(tab, keeps)
    },
    async goesOn(tab = page) {
      const row = await watchZones(tab).until({ status: 'done' })
      expect(await server.hashOf(row)).toBe(server.file.sha256)
      expect(server.resent()).toEqual(server.rest)
      await expect.poll(() => inStorage(tab)).toEqual(NOTHING_STORED)
      expect(zone.problems).toEqual([])
    },
    pickAgain: () => pick(server.file.path),
  }
}

/** A browser with its storage on disk. The result opens the page there, and closes the browser that had it before. */
function onDisk(url) {
  const profile = closeAfterTest(createTempFolder()).root
  let context
  closeAfterTest({ close: () => context?.close() })
  return async () => {
    await context?.close()
    context = await launchOnProfile(profile)
    const page = await context.newPage()
    await page.goto(url)
    return page
  }
}

describe.each(['tus', 's3', 'plain'])('over %s, a file goes on with no second pick', (transport) => {
  test('after a reload', async () => {
    const { page, startAndHang, goesOn, rows } = await setUp(transport)
    await startAndHang()
    await page.reload()
    await goesOn()
    expect(await rows()).toMatchObject([{ name: 'video.bin' }])
  })

  test('after the browser is closed and opened again, though the original is gone', async () => {
    const { page, file, startAndHang, goesOn } = await setUp(transport)
    const openBrowser = onDisk(page.url())
    await startAndHang({ tab: await openBrowser() })
    rmSync(file.path)
    await goesOn(await openBrowser())
  })
})

test('a copy holds the bytes themselves, so it outlasts the original in a private window too', async () => {
  const { page, file, startAndHang, goesOn } = await setUp()
  await startAndHang()
  rmSync(file.path)
  await page.reload()
  await goesOn()
})

test('a second tab leaves a kept file alone, and only one of two later tabs sends it', async () => {
  const { page, file, startAndHang, resent, rest, hashOf } = await setUp()
  const url = page.url()
  const openTab = async () => {
    const tab = await page.context().newPage()
    await tab.goto(url)
    const zones = watchZones(tab)
    // New files wait until the records have been read, so this one's success shows that they have.
    await zones.pick(noiseFile(0, 'probe.txt').path)
    await expect.poll(zones.rows).toContainEqual(expect.objectContaining({ name: 'probe.txt', status: 'done' }))
    return async () => (await zones.rows()).filter(({ name }) => name === 'video.bin')
  }
  await startAndHang()
  const tabs = [await openTab()]
  expect([await tabs[0](), resent()]).toEqual([[], []])

  await page.close()
  tabs.push(...(await Promise.all([openTab(), openTab()])))
  const allRows = async () => (await Promise.all(tabs.map((rows) => rows()))).flat()
  await expect.poll(allRows).toMatchObject([{ status: 'done' }])
  expect([await hashOf((await allRows())[0]), resent()]).toEqual([file.sha256, rest])
})

describe('the file is asked for, and then resumes,', () => {
  const refusingBytes = (name) => (page) =>
    page.addInitScript(`{
      const { put } = IDBObjectStore.prototype
      IDBObjectStore.prototype.put = function (value, key) {
        if (value.bytes && key[1] > 0) throw new DOMException('No', '${name}')
        return put.call(this, value, key)
      }
    }`)

  test.each([
    ['is over the limit', { persistFiles: 10 * MIB - 1 }, undefined],
    ['is refused part of the way', {}, refusingBytes('DataCloneError')],
  ])('where it %s', async (_, props, prepare) => {
    const { page, startAndHang, until, pickAgain, goesOn } = await setUp('tus', props, prepare)
    await startAndHang({ keeps: 0 })
    await page.reload()
    await until(needsFile)
    await pickAgain()
    await goesOn()
  })

  test("where the browser's quota is too small for it", async () => {
    const { page, origin, startAndHang, file, goesOn } = await setUp()
    const tab = await onDisk(page.url().replace(/\?.*/, '?zones=[]'))()
    const session = await tab.context().newCDPSession(tab)
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 2 * MIB })
    await tab.goto(page.url())
    await startAndHang({ tab, keeps: 0 })
    await tab.reload()
    await watchZones(tab).until(needsFile)
    await watchZones(tab).pick(file.path)
    await goesOn(tab)
  })

  /** As earlier releases did. A private window then keeps only a pointer to the file. */
  async function storeSlices(page, file) {
    await page.evaluate(`void document.body.append(Object.assign(document.createElement('input'), { type: 'file' }))`)
    await page.locator('body > input').setInputFiles(file.path)
    const replace = `store.openCursor(IDBKeyRange.lowerBound([])).onsuccess = ({ target: { result: cursor } }) => {
      const start = cursor?.key[1] * ${8 * MIB}
      cursor?.update({ ...cursor.value, bytes: document.body.lastChild.files[0].slice(start, start + ${8 * MIB}) })
      cursor?.continue()
    }`
    await inStore(page, KEY, replace)
  }

  test.each([
    [
      'a piece is missing',
      (page) => inStore(page, KEY, 'store.getAllKeys().onsuccess = ({ target }) => store.delete(target.result.at(-1))'),
    ],
    [
      'a private window kept only a pointer to it, and it has moved',
      (page, file) => storeSlices(page, file).then(() => rmSync(file.path)),
    ],
  ])('where %s', async (_, spoil) => {
    const { page, file, startAndHang, until, pick, goesOn, stored } = await setUp()
    await startAndHang()
    await spoil(page, file)
    await page.reload()
    await until(needsFile)
    await expect.poll(stored).toMatchObject({ pieces: 0 })
    await pick(noiseFile(file.size).path)
    await goesOn()
  })
})

describe('the kept bytes are deleted', () => {
  test.each(['remove', 'cancel'])('on %s', async (action) => {
    const { startAndHang, command, stored } = await setUp()
    await startAndHang()
    await command(action)
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test('once the record has expired', async () => {
    const { page, tus, startAndHang, stored, rows } = await setUp()
    await startAndHang()
    const url = page.url()
    // The page goes first, or a late report of progress would save the record with the new date.
    await page.goto('about:blank')
    await page.clock.setFixedTime(Date.now() + 8 * DAY)
    await page.goto(url)
    await expect.poll(stored).toEqual(NOTHING_STORED)
    await expect.poll(tus.ids).toEqual([])
    expect(await rows()).toEqual([])
  })

  test('where their record has gone without them, as when an earlier release finishes the file', async () => {
    const { page, startAndHang, stored } = await setUp()
    await startAndHang()
    await page.evaluate('unmount()')
    await expect.poll(() => page.evaluate('navigator.locks.query()')).toMatchObject({ held: [] })
    await inStore(page, KEY, `store.delete(IDBKeyRange.upperBound([]))`)
    expect(await stored()).toMatchObject({ records: [], pieces: 2 })
    await page.reload()
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test('once the app no longer sets the option', async () => {
    const { page, zone, startAndHang, until, stored } = await setUp()
    await startAndHang()
    await page.goto(
      page.url().replace(/\?.*/, `?${new URLSearchParams(queryFor({ ...zone, props: { persist: KEY } }))}`),
    )
    await until(needsFile)
    await expect.poll(stored).toMatchObject({ records: [{ name: 'video.bin' }], pieces: 0 })
  })

  test('and a restored file that was cancelled can still be sent', async () => {
    const { page, tus, file, startAndHang, hashOf } = await setUp()
    const tab = await onDisk(page.url())()
    const { until, command } = watchZones(tab)
    await startAndHang({ tab })
    tus.proxy.once(/^HEAD/, { reply: 'hold' })
    await tab.reload()
    await expect.poll(() => tus.proxy.matching(/^HEAD/)[0]?.state).toBe('held')
    await command('cancel')
    await expect.poll(() => inStorage(tab)).toEqual(NOTHING_STORED)
    await command('restart')
    expect(await hashOf(await until({ status: 'done' }))).toBe(file.sha256)
  })
})

test('a paused file comes back paused, also after a second reload', async () => {
  const { page, startAndHang, command, until, stored, goesOn, resent } = await setUp()
  await startAndHang()
  await command('pause')
  await expect.poll(stored).toMatchObject({ records: [{ resumeAs: 'paused' }] })
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload()
    expect((await until({ status: 'uploading', phase: 'paused' })).percent).toBeGreaterThanOrEqual(40)
  }
  expect(resent()).toEqual([])
  await command('resume')
  await goesOn()
})
