import { closeSync, openSync, readFileSync, utimesSync, writeSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { MIB } from '../storage/content'
import { noiseFile, shareZonePage, watchZones } from '../storage/fixtures'
import { storedRecords, storeRecords } from '../storage/records'
import { startTusStack } from '../storage/tusStack'
import { closeAfterTest } from '../support/fixtures'
import { sha256 } from '../support/uploadServer'

const openZone = shareZonePage()
const DAY = 24 * 60 * 60 * 1000
const MODIFIED = new Date('2024-05-01T12:00:00Z')
const needsFile = { status: 'exception_upload', phase: 'needs_file' }

async function setUp({ props = {}, prepare = undefined } = {}) {
  const tus = closeAfterTest(await startTusStack({ keepAlive: false }))
  const options = { chunkSize: MIB }
  const zone = await openZone(
    { transport: 'tus', url: tus.endpoint, options, props: { persist: 'videos', ...props } },
    { prepare },
  )
  const file = noiseFile(3 * MIB)
  utimesSync(file.path, MODIFIED, MODIFIED)
  const records = async () => Object.values(await storedRecords(zone.page, 'videos'))
  return {
    ...zone,
    tus,
    file,
    records,
    /** Leaves the upload hanging with its first chunk confirmed, and its record stored. */
    async startAndHang() {
      tus.proxy.once(/^PATCH/, {})
      tus.proxy.once(/^PATCH/, { stallAfter: 0 })
      await zone.pick(file.path)
      await expect.poll(() => tus.proxy.matching(/^PATCH/)[1]?.state).toBe('stalled')
      await expect.poll(records).toMatchObject([{ fingerprint: expect.any(String) }])
    },
    async arrives(tab = zone) {
      const { response } = await tab.until({ status: 'done' })
      expect(await tus.sha256(response.url)).toBe(sha256(readFileSync(file.path)))
      expect(zone.problems).toEqual([])
    },
    offsetsSent: () => tus.proxy.matching(/^PATCH/).map(({ headers }) => headers['upload-offset'] / MIB),
  }
}

test("after a reload, the file is asked for, continues from the server's offset, and its record goes", async () => {
  const { page, file, startAndHang, until, pick, rows, arrives, offsetsSent, records } = await setUp()
  await startAndHang()
  expect(JSON.stringify(await records())).not.toMatch('Bearer')
  await page.reload()
  expect((await until({ ...needsFile, name: 'video.bin' })).percent).toBeGreaterThanOrEqual(33)

  await pick(file.path)
  await arrives()
  expect(await rows()).toHaveLength(1)
  expect(offsetsSent()).toEqual([0, 1, 1, 2])
  await expect.poll(records).toEqual([])
  await expect.poll(() => page.evaluate('navigator.locks.query()')).toMatchObject({ held: [] })
})

test.each([
  ['a new date', 40_000, new Date()],
  ['the same date', 0, MODIFIED],
])(
  'a file that changed, with the same size and %s, starts afresh and its old upload is deleted',
  async (_, at, date) => {
    const { page, tus, file, startAndHang, until, pick, arrives, offsetsSent } = await setUp()
    await startAndHang()
    await page.reload()
    await until(needsFile)
    const handle = openSync(file.path, 'r+')
    writeSync(handle, 'edited', at)
    closeSync(handle)
    utimesSync(file.path, date, date)

    await pick(file.path)
    await arrives()
    expect(offsetsSent()).toEqual([0, 1, 0, 1, 2])
    await expect.poll(tus.ids).toHaveLength(1)
  },
)

test('files that were still queued are listed too, in order', async () => {
  const { page, startAndHang, pick, rows, records } = await setUp({ props: { concurrency: 1 } })
  await startAndHang()
  await pick(Array.from({ length: 11 }, (_, index) => noiseFile(1, `${index}.txt`).path))
  await expect.poll(records).toHaveLength(12)
  const before = await rows()
  await page.reload()
  await expect.poll(rows).toMatchObject(before.map(({ name }) => ({ name, ...needsFile })))
})

test('removing a listed file deletes its upload, at the next load if the server cannot be reached', async () => {
  const { page, tus, startAndHang, until, command, rows, records } = await setUp()
  await startAndHang()
  await page.reload()
  await until(needsFile)
  tus.proxy.decide = () => ({ answer: { status: 503 } })
  await command('remove')
  await expect.poll(records).toMatchObject([{ state: 'abandoned' }])

  await page.reload()
  tus.proxy.decide = () => undefined
  await expect.poll(tus.ids).toEqual([])
  await expect.poll(records).toEqual([])
  expect(await rows()).toEqual([])
})

test('a second tab leaves a running upload alone, and only one of two later tabs takes it over', async () => {
  const { page, tus, file, startAndHang, arrives } = await setUp()
  const openTab = async () => {
    const tab = await page.context().newPage()
    await tab.goto(url)
    const zones = watchZones(tab)
    // New files wait until the records have been read, so this one's success shows that they have.
    await zones.pick(noiseFile(0, 'probe.txt').path)
    await expect.poll(zones.rows).toContainEqual(expect.objectContaining({ status: 'done' }))
    await zones.command('remove', 'probe.txt')
    return zones
  }
  const url = page.url()
  await startAndHang()
  const second = await openTab()
  expect(await second.rows()).toEqual([])
  await second.pick(file.path)
  await arrives(second)
  expect(tus.proxy.matching(/^HEAD/)).toEqual([])

  await page.close()
  const later = await Promise.all([openTab(), openTab()])
  expect((await Promise.all(later.map(({ rows }) => rows()))).flat()).toMatchObject([needsFile])
})

test('a stored version 1 resumes, beside corrupt, newer and expired records', async () => {
  const { page, tus, file, startAndHang, until, pick, rows, arrives, offsetsSent } = await setUp()
  await startAndHang()
  await page.evaluate('unmount()')
  await expect.poll(() => page.evaluate('navigator.locks.query()')).toMatchObject({ held: [] })

  const text = readFileSync(fromRoot('test/fixtures/resume-records-v1.json'), 'utf8')
  const v1 = JSON.parse(text.replaceAll('https://tus.example.com/files', tus.endpoint).replace('4f1c', tus.ids()[0]))
  const unfinished = v1['k3v9x2ab-0']
  const newer = { ...unfinished, version: 2 }
  await storeRecords(page, 'videos', {
    ...v1,
    newer,
    expired: { ...unfinished, savedAt: unfinished.savedAt - 8 * DAY, checkpoint: { url: `${tus.endpoint}/expired` } },
    text: 'garbage',
    empty: null,
    nameless: { ...unfinished, name: 7 },
    dateless: { ...unfinished, lastModified: 1e30 },
    pointless: { ...unfinished, checkpoint: { url: {} } },
  })
  await page.clock.setFixedTime(unfinished.savedAt + DAY)
  await page.reload()
  await until({ ...needsFile, percent: 33 })
  expect(await rows()).toHaveLength(1)

  await pick(file.path)
  await arrives()
  expect(offsetsSent()).toEqual([0, 1, 1, 2])
  await expect.poll(() => storedRecords(page, 'videos')).toEqual({ newer })
  expect(
    tus.proxy
      .matching(/^DELETE/)
      .map(({ url }) => url)
      .sort(),
  ).toEqual(['/files/9d0e', '/files/expired'])
})

test.each([
  ['is full', `IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError') }`],
  ['never answers', 'IDBFactory.prototype.open = () => ({})'],
  ['has no Web Locks', 'delete Navigator.prototype.locks'],
])('the upload goes on, through a cut, where storage %s', async (_, script) => {
  const { tus, file, pick, arrives } = await setUp({ prepare: (page) => page.addInitScript(script) })
  tus.proxy.once(/^PATCH/, { cutAfter: 1000 })
  await pick(file.path)
  await arrives()
  expect(tus.ids()).toHaveLength(1)
})
