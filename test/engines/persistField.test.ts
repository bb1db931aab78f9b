// What `persist` keeps for a form's field: a file's data, and its place in `process`.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { inStorage, KEEPING, KEY, NEEDS_FILE, NOTHING_STORED } from '../storage/keptFiles'
import { storedRecords, storeRecords } from '../storage/records'
import { startTusStack } from '../storage/tusStack'
import { closeAfterTest } from '../support/fixtures'
import { DAY, obeyClock, openTab, reloadAt, shareReturningPage, unmount } from './support/reloads'

const openPage = shareReturningPage()
const add = (page, data?) =>
  page.evaluate(`add([new File(['text'], 'a.txt', { lastModified: 1 })], ${JSON.stringify({ data })})`)
const runsOf = (page) => () =>
  page.evaluate('runs.map(({ meta: { response, sentBy, data } }) => ({ response, sentBy, data }))')
const PROCESSING = { status: 'headers_received', phase: 'processing' }

test.each([{ persist: KEY }, KEEPING])(
  'with %j, a reload during process runs it again and sends no bytes',
  async (props) => {
    const { page, rows, uploads, stored, problems } = await openPage({ ...props, process: true })
    uploads.always({ body: { id: 17 } })
    await add(page, { caption: 'Door' })
    await expect.poll(rows).toMatchObject([PROCESSING])
    const run = { response: { id: 17 }, sentBy: await page.evaluate('page'), data: { caption: 'Door' } }
    const [{ id }] = await rows()

    await page.reload()
    await expect.poll(runsOf(page)).toEqual([run])
    await expect.poll(stored).toMatchObject({ pieces: 0, records: [{ version: 3, size: 4 }] })
    await page.evaluate(`runs[0].reject(new Error('The scanner is busy'))`)
    await expect.poll(rows).toMatchObject([{ status: 'error_upload', error: { code: 'process-failed' } }])
    await page.reload()
    await expect.poll(runsOf(page)).toEqual([run])

    await page.evaluate(`[command('cancel'), command('restart')]`)

    await page.reload()
    await expect.poll(runsOf(page)).toEqual([run])
    await page.evaluate(`runs[0].resolve({ id: 18 })`)
    await expect.poll(rows).toMatchObject([{ id, name: 'a.txt', size: 4, status: 'done', response: { id: 18 } }])
    // The page has only an empty stand-in for the file, which must never be sent.
    await page.evaluate(`command('restart')`)
    await expect.poll(stored).toEqual(NOTHING_STORED)
    expect([(await rows())[0].status, uploads.requests.length, problems]).toEqual(['done', 1, []])
  },
)

test('a tus upload gets data as metadata, and is neither sent again nor deleted by a reload during process', async () => {
  const tus = closeAfterTest(await startTusStack({ keepAlive: false }))
  const { page, rows } = await openPage({ ...KEEPING, process: true }, { transport: 'tus', url: tus.endpoint })
  await add(page, { album: 'Summer' })
  await expect.poll(rows).toMatchObject([PROCESSING])
  expect(tus.proxy.matching(/^POST/)[0].headers['upload-metadata']).toContain(`album ${btoa('Summer')}`)
  const requests = tus.proxy.exchanges.length

  await page.reload()
  await expect.poll(runsOf(page)).toMatchObject([{ response: { url: expect.stringContaining(tus.ids()[0]) } }])
  await page.evaluate('runs[0].resolve()')
  await expect.poll(rows).toMatchObject([{ status: 'done' }])
  expect(tus.proxy.exchanges).toHaveLength(requests)
})

test('data that changes while a row asks for its file is kept, also when the file is picked again', async () => {
  const { page, rows, uploads } = await openPage({ persist: KEY, data: { caption: '' } })
  uploads.next('hold')
  await add(page)
  await uploads.request(0)
  for (const caption of ['Do', 'Door']) {
    await page.evaluate(`allFiles()[0].setData({ caption: '${caption}' })`)
    await page.reload()
    await expect.poll(rows).toMatchObject([{ ...NEEDS_FILE, data: { caption } }])
  }
  await add(page)
  await expect.poll(rows).toMatchObject([{ status: 'done', data: { caption: 'Door' } }])
})

test('two tabs each send a file that they have added with different data', async () => {
  const first = await openPage({ persist: KEY })
  const second = await openTab(first.page)
  first.uploads.next('hold')
  await add(first.page, { album: 1 })
  await first.uploads.request(0)
  await add(second.page, { album: 2 })
  await expect.poll(second.rows).toMatchObject([{ status: 'done', data: { album: 2 } }])
  expect(first.uploads.requests).toHaveLength(2)
})

test('records of version 3 open whole, and corrupt ones are deleted', async () => {
  const { page, rows, uploads, problems } = await openPage({ persist: KEY, process: true }, {}, obeyClock)
  await unmount(page)
  const records = JSON.parse(readFileSync(fromRoot('test/fixtures/resume-records-v3.json'), 'utf8'))
  const [scanned] = Object.values<any>(records)
  const newer = { ...scanned, version: 4 }
  await storeRecords(page, KEY, {
    ...records,
    newer,
    text: { ...scanned, data: 'text' },
    number: { ...scanned, received: { reply: 7 } },
  })
  await reloadAt(page, scanned.savedAt + DAY)

  await expect.poll(rows).toMatchObject([
    { name: 'report.pdf', size: 4, ...PROCESSING },
    { name: 'door.txt', ...NEEDS_FILE, data: { caption: 'The front door', tags: ['storm'] } },
  ])
  await expect
    .poll(runsOf(page))
    .toMatchObject([{ response: { id: 17 }, sentBy: expect.any(String), data: { kind: 'report' } }])
  await expect
    .poll(async () => Object.keys(await storedRecords(page, KEY)).sort())
    .toEqual([...Object.keys(records), 'newer'].sort())
  expect([uploads.requests, problems]).toEqual([[], []])
})

test('a record with neither is still of version 1, which an earlier release can open', async () => {
  const { page, uploads } = await openPage({ persist: KEY, process: true })
  uploads.next('hold')
  await add(page)
  await expect.poll(() => inStorage(page)).toMatchObject({ records: [{ version: 1 }] })
})
