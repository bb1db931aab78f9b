import { closeSync, openSync, readFileSync, utimesSync, writeSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { inStorage, KEEPING, KEY, NEEDS_FILE, NOTHING_STORED, shareHangingServers } from '../storage/keptFiles'
import { inStore, storedRecords, storeRecords } from '../storage/records'
import { startTusStack } from '../storage/tusStack'
import { closeAfterTest } from '../support/fixtures'
import { sha256 } from '../support/uploadServer'
import { DAY, locksOf, obeyClock, reloadAt, unmount } from './support/reloads'
import { shareZonePage } from './support/zones'

const openZone = shareZonePage()
const servers = shareHangingServers()
const MODIFIED = new Date('2024-05-01T12:00:00Z')

async function setUp({ props = {}, before = obeyClock } = {}) {
  const tus = closeAfterTest(await startTusStack({ keepAlive: false }))
  const options = { chunkSize: MIB }
  const zone = await openZone(
    { transport: 'tus', url: tus.endpoint, options, props: { persist: 'videos', ...props } },
    { before },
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
  expect((await until({ ...NEEDS_FILE, name: 'video.bin' })).percent).toBeGreaterThanOrEqual(33)

  await pick(file.path)
  await arrives()
  expect(await rows()).toHaveLength(1)
  expect(offsetsSent()).toEqual([0, 1, 1, 2])
  await expect.poll(records).toEqual([])
  await expect.poll(locksOf(page)).toMatchObject({ held: [] })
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
    await until(NEEDS_FILE)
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
  await expect.poll(rows).toMatchObject(before.map(({ name }) => ({ name, ...NEEDS_FILE })))
})

test('removing a listed file deletes its upload, at the next load if the server cannot be reached', async () => {
  const { page, tus, startAndHang, until, command, rows, records } = await setUp()
  await startAndHang()
  await page.reload()
  await until(NEEDS_FILE)
  tus.proxy.decide = () => ({ answer: { status: 503 } })
  await command('remove')
  await expect.poll(records).toMatchObject([{ state: 'abandoned' }])

  await page.reload()
  tus.proxy.decide = () => undefined
  await expect.poll(tus.ids).toEqual([])
  await expect.poll(records).toEqual([])
  expect(await rows()).toEqual([])
})

test('a stored version 1 resumes, beside corrupt, newer and expired records', async () => {
  const { page, tus, file, startAndHang, until, pick, rows, arrives, offsetsSent } = await setUp()
  await startAndHang()
  await unmount(page)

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
  await reloadAt(page, unfinished.savedAt + DAY)
  await until({ ...NEEDS_FILE, percent: 33 })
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

// Each fixture is all that its release stored in Chromium for these two files, but for the server's address and the
// bytes of the pieces, which were slices of the files. WebKit gives the whole file for a slice, but only once it has
// let go of the page that stored it, so the last case stores that outright.
test.each([
  ['d4d363c', 'asks for its files', { asksForFiles: true }],
  ['29b5d0a', 'has its files', {}],
  ['29b5d0a', 'has its files where each piece is the whole file', { isWhole: true }],
])('what %s stored %s, and goes on where it was', async (release, _, { asksForFiles, isWhole = false }) => {
  const { tus, zone, file, hangs, hashOf, resent, rest } = await servers.tus()
  const notes = noiseFile(1000, 'notes.txt')
  const paths = [file.path, notes.path]
  for (const path of paths) utimesSync(path, MODIFIED, MODIFIED)
  const props = { ...KEEPING, concurrency: 1 }
  const { page, pick, rows, problems } = await openZone({ ...zone, props }, { before: obeyClock })
  await pick(file.path)
  await hangs()
  await unmount(page)

  const text = readFileSync(fromRoot(`test/fixtures/stored-by-${release}.json`), 'utf8')
  const entries = Object.entries(JSON.parse(text.replace(/https:[^"]+/, `${tus.endpoint}/${tus.ids()[0]}`)))
  const isPiece = ([key]) => key.includes(',')
  await storeRecords(page, KEY, Object.fromEntries(entries.filter((entry) => !isPiece(entry))))
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('input'), { type: 'file', id: 'old', multiple: true }))
  })
  await page.pick(paths, '#old')
  const putPieces = `for (const [key, piece] of ${JSON.stringify(entries.filter(isPiece))}) {
    const [id, index] = key.split(',')
    const start = index * ${8 * MIB}
    const file = [...old.files].find(({ name }) => name === piece.name)
    const bytes = ${isWhole} ? file : file.slice(start, start + piece.bytes)
    store.put({ ...piece, bytes }, [id, Number(index)])
  }`
  await inStore(page, KEY, putPieces)
  await reloadAt(page, entries[0][1].savedAt + DAY)

  if (asksForFiles) {
    await expect.poll(rows).toMatchObject([NEEDS_FILE, NEEDS_FILE])
    await pick(paths)
  }
  await expect.poll(rows).toMatchObject(['video.bin', 'notes.txt'].map((name) => ({ name, status: 'done' })))
  expect(await Promise.all((await rows()).map(hashOf))).toEqual([file.sha256, notes.sha256])
  expect(resent()).toEqual([...rest, 0])
  await expect.poll(() => inStorage(page)).toEqual(NOTHING_STORED)
  expect(problems).toEqual([])
})

test.each([
  ['is full', `IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError') }`],
  ['never answers', 'IDBFactory.prototype.open = () => ({})'],
  ['has no Web Locks', 'delete Navigator.prototype.locks'],
])('the upload goes on, through a cut, where storage %s', async (_, before) => {
  const { tus, file, pick, arrives } = await setUp({ before })
  tus.proxy.once(/^PATCH/, { cutAfter: 1000 })
  await pick(file.path)
  await arrives()
  expect(tus.ids()).toHaveLength(1)
})
