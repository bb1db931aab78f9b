import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fileMachine } from 'machine-dropzone/machines'
import { nameOf, withDescendants } from '../../src/devtools/chart/definition'
import { fromRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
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
  expect((await lines('Taken'))[0]).toBe('failed [gotErrorReply] → error_upload')
  expect(await lines('Possible')).toEqual(['restart [canRestart] → restarted', 'remove [canRemove] → removed'])

  await page.locator('[data-file-id]').getByText('a.txt').click()
  uploads.arrivals[0].release()
  await expect.poll(lit).toEqual(['done'])
  expect(await statesIn(page, '[data-visit=earlier]')).toEqual(expect.arrayContaining(['checking', 'headers_received']))
  await page.getByLabel('File to follow').selectOption({ label: '<b>.txt' })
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

test.each(['light', 'dark'])('in %s, no two states overlap and axe finds nothing', async (colorScheme) => {
  const { page } = await openDemo({ colorScheme })
  await page.locator('input[type=file]').setInputFiles(file('a.txt'))
  await page.locator('[data-current-state=done]').waitFor()

  const boxes = await page
    .locator('.state > rect')
    .evaluateAll((all) => all.map((rect) => rect.getBoundingClientRect().toJSON()))
  const overlaps = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
  expect(boxes.filter((a) => boxes.some((b) => overlaps(a, b)))).toEqual([])
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'))
  expect(await page.evaluate(async () => (await window.axe.run()).violations)).toEqual([])
})
