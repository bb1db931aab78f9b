import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import {
  inStorage,
  KEEPING,
  KEY,
  NEEDS_FILE,
  NOTHING_STORED,
  shareHangingServers,
  untilKept,
} from '../storage/keptFiles'
import { inStore } from '../storage/records'
import { queryFor } from '../storage/zonePage'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { needs } from './support/abilities'
import { engine } from './support/engines'
import { DAY, obeyClock, reloadAt, unmount } from './support/reloads'
import { startSite } from './support/site'
import { startBrowser } from './support/startBrowser'
import { Tab } from './support/Tab'
import { shareZonePage, watchTab } from './support/zones'

const openZone = shareZonePage()
const servers = shareHangingServers()
const TRANSPORTS = ['tus', 's3', 'plain']

function stepsOn(server, page: Tab, problems: string[]) {
  const { pick, until } = watchTab(page)
  const stored = () => inStorage(page)
  return {
    stored,
    async startAndHang({ keeps = server.file.size } = {}) {
      await pick(server.file.path)
      await server.hangs(page)
      await untilKept(page, keeps)
    },
    async goesOn() {
      expect(await server.hashOf(await until({ status: 'done' }))).toBe(server.file.sha256)
      expect(server.resent()).toEqual(server.rest)
      await expect.poll(stored).toEqual(NOTHING_STORED)
      expect(problems).toEqual([])
    },
    pickAgain: () => pick(server.file.path),
  }
}

async function setUp(transport = 'tus', props = {}, before = obeyClock, open = openZone) {
  const server = await servers[transport]()
  const zone = await open({ ...server.zone, props: { ...KEEPING, ...props } }, { before })
  return { ...zone, ...server, ...stepsOn(server, zone.page, zone.problems) }
}

describe('a file goes on with no second pick', () => {
  test.each(TRANSPORTS)('after a reload, over %s', async (transport) => {
    const { page, startAndHang, goesOn, rows } = await setUp(transport)
    await startAndHang()
    await page.reload()
    await goesOn()
    expect(await rows()).toMatchObject([{ name: 'video.bin' }])
  })

  test('after the browser is closed and opened again, over each transport, though the original is gone', async () => {
    const profile = closeAfterTest(createTempFolder()).root
    const sites = []
    for (const transport of TRANSPORTS) {
      const server = await servers[transport]()
      const query = queryFor({ ...server.zone, props: KEEPING })
      sites.push({ server, ...(await startSite('resumable', { query })) })
    }
    async function inBrowser(act) {
      const running = closeAfterTest(await startBrowser({ profile }))
      for (const { server, url, problems } of sites) await act(stepsOn(server, await Tab.open(running, url), problems))
      await running.close()
    }
    await inBrowser(({ startAndHang }) => startAndHang())
    for (const { server } of sites) rmSync(server.file.path)
    await inBrowser(({ goesOn }) => goesOn())
  }, 240_000)
})

describe('in a private window', () => {
  const openPrivately = shareZonePage({ isPrivate: true })

  test('a file resumes: from its copy, or in WebKit, which stores no Blob there, once it is picked again', async (context) => {
    needs(context, 'a private window')
    const { page, file, startAndHang, until, pickAgain, goesOn } = await setUp('tus', {}, obeyClock, openPrivately)
    const isKept = engine !== 'webkit'
    await startAndHang({ keeps: isKept ? file.size : 0 })
    const copyNote = () => page.evaluate(`document.querySelector('[data-copy]')?.dataset.copy`)
    await expect.poll(copyNote).toBe(isKept ? undefined : 'not_kept')
    if (isKept) rmSync(file.path)
    await page.reload()
    if (!isKept) await until(NEEDS_FILE).then(pickAgain)
    await goesOn()
  })
})

describe('the file is asked for, and then resumes,', () => {
  function refuseSecondPiece() {
    const { put } = IDBObjectStore.prototype
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.bytes && key[1] > 0) throw new DOMException('No', 'DataCloneError')
      return put.call(this, value, key)
    }
  }

  test.each([
    ['is over the limit', { persistFiles: 10 * MIB - 1 }, undefined],
    ['is refused part of the way', {}, refuseSecondPiece],
  ])('where it %s', async (_, props, before) => {
    const { page, startAndHang, until, pickAgain, goesOn } = await setUp('tus', props, before)
    await startAndHang({ keeps: 0 })
    await page.reload()
    await until(NEEDS_FILE)
    await pickAgain()
    await goesOn()
  })

  test('where a piece is missing', async () => {
    const { page, file, startAndHang, until, pick, goesOn, stored } = await setUp()
    await startAndHang()
    await inStore(page, KEY, 'store.getAllKeys().onsuccess = ({ target }) => store.delete(target.result.at(-1))')
    await page.reload()
    await until(NEEDS_FILE)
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
    await reloadAt(page, Date.now() + 8 * DAY)
    await expect.poll(stored).toEqual(NOTHING_STORED)
    await expect.poll(tus.ids).toEqual([])
    expect(await rows()).toEqual([])
  })

  test('where their record has gone without them, as when an earlier release finishes the file', async () => {
    const { page, startAndHang, stored } = await setUp()
    await startAndHang()
    await unmount(page)
    await inStore(page, KEY, `store.delete(IDBKeyRange.upperBound([]))`)
    expect(await stored()).toMatchObject({ records: [], pieces: 2 })
    await page.reload()
    await expect.poll(stored).toEqual(NOTHING_STORED)
  })

  test('once the app no longer sets the option', async () => {
    const { page, zone, startAndHang, until, stored } = await setUp()
    await startAndHang()
    await page.goto(page.url.replace(/\?.*/, `?${new URLSearchParams(queryFor({ ...zone, props: { persist: KEY } }))}`))
    await until(NEEDS_FILE)
    await expect.poll(stored).toMatchObject({ records: [{ name: 'video.bin' }], pieces: 0 })
  })

  test('and a restored file that was cancelled can still be sent, or is asked for', async () => {
    const { page, tus, file, startAndHang, hashOf, until, command, stored, pickAgain } = await setUp()
    await startAndHang()
    // Or the page that goes may ask once more.
    await unmount(page)
    tus.proxy.once(/^HEAD/, { reply: 'hold' })
    await page.reload()
    await expect.poll(() => tus.proxy.matching(/^HEAD/)[0]?.state).toBe('held')
    await command('cancel')
    await expect.poll(stored).toEqual(NOTHING_STORED)
    await command('restart')
    // WebKit may take a deleted copy away from the page that holds it.
    const { status } = await until({ status: engine === 'webkit' ? expect.stringMatching(/done|exception/) : 'done' })
    if (status !== 'done') await until({ error: { code: 'file-unreadable' } }).then(pickAgain)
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
