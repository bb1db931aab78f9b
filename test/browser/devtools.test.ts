// The devtools panel, on the demo's first page.
import { expect, test } from 'vitest'
import { fileMachine } from 'machine-dropzone/machines'
import { nameOf, withDescendants } from '../../src/devtools/chart/definition'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { findViolations } from './axe'
import { createDemoEndpoint } from './demoEndpoint'
import { openWithReceiver } from './receiver'

const { open } = shareBrowser()
const file = (name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('text') })
const statesIn = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map(({ dataset }) => dataset.state))

async function openDemo(context?) {
  const uploads = closeAfterTest(createDemoEndpoint())
  const options = { query: { inspector: '/receiver' }, context, routes: uploads.routes }
  return { ...(await openWithReceiver(open, 'demo/index.html', options)), uploads }
}

test('the chart lights the selected file’s state as it moves, and lists its transitions', async () => {
  const { page, uploads, problems } = await openDemo()
  const lit = () => statesIn(page, '[data-visit=now]')
  const lines = (name) => page.getByRole('list', { name }).getByRole('listitem').allTextContents()
  await page.locator('.diagram').waitFor()
  expect(await statesIn(page, '[data-state]')).toEqual(withDescendants(fileMachine.root).slice(1).map(nameOf))
  expect(await lit()).toEqual([])

  uploads.next('hold', 403)
  await page.locator('input[type=file]').setInputFiles(file('a.txt'))
  await expect.poll(() => uploads.arrivals).toHaveLength(1)
  await expect.poll(lit).toEqual(['uploading', 'uploading.attempt', 'uploading.attempt.sending'])
  expect((await lines('Possible')).filter((line) => !line.includes('→'))).toEqual([])
  await page.locator('input[type=file]').setInputFiles(file('<b>.txt'))
  await expect.poll(lit).toEqual(['error_upload'])
  expect((await lines('Timeline'))[0]).toMatch(/^\d+\.\d\d s failed \(http 403\) \[gotErrorReply\] → error_upload$/)
  expect(await lines('Possible')).toEqual(['restart [canRestart] → restarted', 'remove [canRemove] → removed'])

  await page.locator('[data-file-id]').getByText('a.txt').click()
  uploads.arrivals[0].release()
  await expect.poll(lit).toEqual(['done'])
  expect(await statesIn(page, '[data-visit=earlier]')).toEqual(expect.arrayContaining(['checking', 'headers_received']))
  await page.getByRole('button', { name: '<b>.txt error_upload' }).click()
  await page.getByRole('button', { name: 'Remove <b>.txt' }).click()
  await expect.poll(lit).toEqual(['removed'])
  expect(problems).toEqual([])
})

test('the button opens an inspector that sees the files already there', async () => {
  const { page, uploads, actors, reaches } = await openDemo()
  uploads.next('hold')
  await page.locator('input[type=file]').setInputFiles(file('a.txt'))
  await expect.poll(() => uploads.arrivals).toHaveLength(1)

  await page.getByRole('button', { name: 'Open the Stately inspector' }).click()
  await expect.poll(actors).toMatchObject([{ name: 'dropzone' }, { name: 'a.txt' }])
  uploads.arrivals[0].release()
  await reaches('a.txt', 'done')
})

test('the inspector is told who sent each event', async () => {
  const { page, actors, reaches, received } = await openDemo()
  await page.getByRole('button', { name: 'Open the Stately inspector' }).click()
  await page.locator('input[type=file]').setInputFiles(file('a.txt'))
  await reaches('a.txt', 'done')

  const names = new Map((await actors()).map(({ sessionId, name }) => [sessionId, name]))
  const conversation = (await received())
    .filter(({ type }) => type === '@xstate.event')
    .map(({ sourceId, sessionId, event }) => `${names.get(sourceId)} → ${names.get(sessionId)}: ${event.type}`)
  expect(conversation).toContain('dropzone → a.txt: slot_granted')
  expect(conversation).toContain('a.txt → dropzone: file_changed')
})

test('the chart follows a second attempt as far as the first', async () => {
  const { page, uploads } = await openDemo()
  const sending = page.locator('[data-current-state="uploading.attempt.sending"]')
  uploads.next('hold', 'hold')
  await page.locator('input[type=file]').setInputFiles(file('a.txt'))
  await expect.poll(() => uploads.arrivals).toHaveLength(1)
  await sending.waitFor()
  await page.getByRole('button', { name: 'Cancel a.txt' }).click()
  await page.locator('[data-current-state=aborted]').waitFor()

  await page.getByRole('button', { name: 'Retry a.txt' }).click()
  await expect.poll(() => uploads.arrivals).toHaveLength(2)
  await expect.poll(() => sending.count()).toBe(1)
})

test('the followed file is marked in the page and in the panel, while the panel is open', async () => {
  const { page } = await openDemo()
  const outlined = () =>
    page
      .locator('[data-file-id]')
      .evaluateAll((rows) => rows.map((row) => getComputedStyle(row).outlineStyle === 'dashed'))
  await page.locator('input[type=file]').setInputFiles([file('a.txt'), file('b.txt')])
  await expect.poll(outlined).toEqual([true, false])

  await page.getByRole('button', { name: 'b.txt done' }).click()
  await expect.poll(outlined).toEqual([false, true])
  expect(await page.locator('.files [aria-current=true]').allTextContents()).toEqual(['b.txt done'])
  await page.getByRole('button', { name: 'Close' }).click()
  await expect.poll(outlined).toEqual([false, false])
})

test('with `endpoint`, a fault takes one file of several, and the panel itself makes no request', async () => {
  const { page, uploads, problems } = await openDemo()
  const stored = () => uploads.arrivals.map(({ name }) => name).sort()
  const paths = []
  page.on('request', (request) => paths.push(new URL(request.url()).pathname))
  await page.getByLabel('The next request').selectOption('stalls')
  await page.locator('input[type=file]').setInputFiles(['a.txt', 'b.txt', 'c.txt'].map(file))
  await expect.poll(stored).toEqual(['b.txt', 'c.txt'])
  await page.getByRole('button', { name: 'Let it continue' }).click()
  await expect.poll(stored).toEqual(['a.txt', 'b.txt', 'c.txt'])

  await page.getByLabel('The next request').selectOption('fails with 503')
  await page.locator('input[type=file]').setInputFiles(file('d.txt'))
  await page.getByRole('button', { name: 'd.txt done' }).waitFor()
  await page.getByText('(http 503) [canRetry]').waitFor()
  expect(stored()).toEqual(['a.txt', 'b.txt', 'c.txt', 'd.txt'])
  // The rest is the code for `endpoint`.
  expect(paths.filter((path) => !/^\/(api\/upload|assets)\//.test(path))).toEqual([])
  expect(problems).toEqual([])
})

test('of 1,000 files it draws a page at a time, and finds any by name or state while they upload', async () => {
  const { page, uploads, problems } = await openDemo()
  const listed = page.getByRole('group', { name: 'Dropzone 1' }).getByRole('listitem')
  const search = page.getByRole('searchbox')
  uploads.next(403)
  await page.locator('input[type=file]').setInputFiles(Array.from({ length: 1000 }, (_, index) => file(`${index}.txt`)))
  await page.getByRole('button', { name: 'Show more (950 left)' }).click()
  await expect.poll(() => listed.count()).toBe(100)

  await search.fill('999.txt')
  await listed.getByRole('button', { name: /^999/ }).click()
  await page.getByText('settled, 1,000 files listed').waitFor({ timeout: 80_000 })
  expect(await page.getByRole('group', { name: 'Why' }).textContent()).toMatch(/^999\.txt done/)
  await search.fill('error')
  expect(await listed.allTextContents()).toEqual([expect.stringMatching(/^\d+\.txt error_upload$/)])
  expect(problems).toEqual([])
})

test.each([
  ['light', 1280],
  ['dark', 1280],
  ['light', 700],
  ['dark', 360],
])(
  'in %s at %i px, the current state is in view, no two overlap, and axe finds nothing',
  async (colorScheme, width) => {
    const { page, uploads } = await openDemo({ colorScheme, viewport: { width, height: 800 } })
    if (width < 960) await page.getByRole('button', { name: 'Upload devtools' }).click()
    uploads.next(403)
    await page.locator('input[type=file]').setInputFiles(file(`${'LongName'.repeat(20)}.txt`))
    await page.locator('[data-current-state=error_upload]').waitFor()

    const boxesOf = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()))
    const overlaps = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
    const boxes = await boxesOf('.state > rect')
    expect(boxes.filter((a) => boxes.some((b) => overlaps(a, b)))).toEqual([])
    await expect.poll(async () => overlaps(...(await boxesOf('.chart, .state[data-visit=now] > rect')))).toBe(true)
    const scrollsSideways = (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length
    expect(await page.locator('.bar, .views, .files, .why, .timeline').evaluateAll(scrollsSideways)).toBe(0)
    expect(await findViolations(page, 'html')).toEqual([])
  },
)
