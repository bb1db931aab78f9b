import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startDemoApi } from '../../demo/server/api'
import { fromRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'
import { receipt, tooDark } from './replies'

const { open } = shareBrowser()
const file = (name, buffer = Buffer.from(name)) => ({ name, mimeType: 'application/octet-stream', buffer })

async function openWizard(options) {
  const opened = await open('demo/wizard.html', options)
  const { page } = opened
  const button = (name) => page.getByRole('button', { name, exact: true })
  const press = (name) => button(name).click()
  const attach = (files) => page.locator('input[type=file]').setInputFiles(files)
  const reaches = (name) => page.getByRole('heading', { name }).waitFor()
  async function send(...names) {
    await page.getByLabel('Title').fill('Survey')
    await press('Next')
    await attach(names.map((name) => file(name)))
    await press('Next')
    await press('Send')
  }
  return { ...opened, button, press, attach, reaches, send }
}

test('by keyboard, files last through Back and Next, and reach the demo’s server whole', async () => {
  const api = closeAfterTest(await startDemoApi())
  const { page, problems, reaches } = await openWizard({ routes: api.routes })
  const files = [file('a.bin', randomBytes(3_000_000)), file('b.bin')]
  const stored = () =>
    readdirSync(api.folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? sha256(readFileSync(join(api.folder, entry.name))) : [],
    )
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement)
  async function tabTo(target) {
    for (let presses = 0; presses < 20 && !(await hasFocus(target)); presses++) await page.keyboard.press('Tab')
    expect(await hasFocus(target)).toBe(true)
  }
  async function activate(name, heading) {
    await tabTo(page.getByRole('button', { name }))
    await page.keyboard.press('Enter')
    await expect.poll(() => hasFocus(page.getByRole('heading', { name: heading }))).toBe(true)
  }

  // Asked for early: Playwright catches the dialog only once the browser has heard of this, which a key can outrun.
  const chooser = page.waitForEvent('filechooser')
  await tabTo(page.getByLabel('Title'))
  await page.keyboard.type('Survey\n')
  await tabTo(page.locator('input[type=file]'))
  await page.keyboard.press('Space')
  await (await chooser).setFiles(files)
  await activate('Back', 'What are you sending?')
  expect(await page.getByLabel('Title').inputValue()).toBe('Survey')
  await activate('Next', 'Attach your files')
  await activate('Next', 'Check before you send')
  await activate('Back', 'Attach your files')
  expect(await page.locator('[data-file-id]').count()).toBe(2)
  await activate('Next', 'Check before you send')
  expect(await page.getByRole('definition').allTextContents()).toEqual(['Survey', 'None', 'a.bin', 'b.bin'])
  expect(stored()).toEqual([])

  await tabTo(page.getByRole('button', { name: 'Send' }))
  await page.keyboard.press('Enter')
  await reaches('Everything has arrived')
  const hashes = files.map(({ buffer }) => sha256(buffer))
  expect(stored().sort()).toEqual(hashes.toSorted())
  for (const hash of hashes) await page.getByText(hash).waitFor()
  expect(problems).toEqual([])
})

test('Next needs a title and then a file, and no row can start its own upload', async () => {
  const { page, button, press, attach } = await openWizard()
  await page.getByLabel('Title').fill('  ')
  expect(await button('Next').isDisabled()).toBe(true)
  await page.getByLabel('Title').fill('Survey')
  await press('Next')
  expect(await button('Next').isDisabled()).toBe(true)

  await attach(file('a.bin'))
  await page.locator('[data-status=ready]').waitFor()
  expect(await button('Next').isDisabled()).toBe(false)
  expect(await page.locator('[data-file-id]').getByRole('button').count()).toBe(1)
  await press('Remove a.bin')
  await expect.poll(() => button('Next').isDisabled()).toBe(true)
})

test('after a failure, trying again sends only what is missing, with the details', async () => {
  const { page, uploads, problems, press, reaches, send } = await openWizard()
  uploads.next(receipt('1'), { status: 503 }, receipt('2'))
  await send('a.bin', 'b.bin')
  await reaches('Not every file was sent')
  await page.getByText('1 of 2 sent.').waitFor()

  await press('Try again')
  await reaches('Everything has arrived')
  expect(uploads.requests).toHaveLength(3)
  expect(uploads.requests[2].file).toEqual(uploads.requests[1].file)
  for (const { fields } of uploads.requests) expect(fields).toContainEqual(['title', 'Survey'])
  expect(problems).toEqual([])
})

test('after Cancel, the rows’ own buttons move the wizard too', async () => {
  const { uploads, problems, press, reaches, send } = await openWizard()
  uploads.always('hold')
  await send('a.bin')
  await uploads.request(0)
  await press('Cancel')
  await reaches('Not every file was sent')
  await press('Retry a.bin')
  await reaches('Sending')
  await press('Cancel a.bin')
  await press('Remove a.bin')
  await reaches('Attach your files')
  expect(problems).toEqual([])
})

test('a file that has changed on disk can be added again, and is then sent', async () => {
  const { page, uploads, problems, button, press, attach, reaches } = await openWizard()
  const path = closeAfterTest(createTempFolder({ 'a.txt': 'first' })).path('a.txt')
  uploads.always(receipt('1'))
  await page.getByLabel('Title').fill('Survey')
  await press('Next')
  await attach(path)
  await press('Next')
  writeFileSync(path, 'the second version')
  utimesSync(path, 1, 1)
  await press('Send')
  await reaches('Not every file was sent')
  expect(await button('Try again').isDisabled()).toBe(true)

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Add a.txt again')])
  await chooser.setFiles(path)
  await reaches('Everything has arrived')
  expect([uploads.requests.at(-1).file.sha256, problems]).toEqual([sha256('the second version'), []])
})

test('a file that the server has refused cannot be tried again, but another can take its place', async () => {
  const { page, uploads, button, press, attach, reaches, send } = await openWizard()
  uploads.next(tooDark, receipt('1'))
  await send('dark.bin')
  await reaches('Not every file was sent')
  expect(await button('Try again').isDisabled()).toBe(true)
  await attach(file('light.bin'))
  await page.getByText('1 of 2 sent.').waitFor()
  await press('Remove dark.bin')
  await reaches('Everything has arrived')
})

test('a sent file that is removed can be added again', async () => {
  const { page, uploads, problems, press, attach, reaches, send } = await openWizard()
  uploads.always('hold')
  await send('a.bin', 'b.bin')
  for (const request of [await uploads.request(0), await uploads.request(1)]) {
    await request.answer(request.file.name === 'a.bin' ? receipt('1') : { status: 503 })
  }
  await reaches('Not every file was sent')
  await press('Remove a.bin')
  await page.getByText('0 of 1 sent.').waitFor()
  expect(await page.locator('input[type=file]:enabled').count()).toBe(1)

  uploads.next(receipt('2'))
  await attach(file('a.bin'))
  await page.getByText('1 of 2 sent.').waitFor()
  await press('Remove b.bin')
  await reaches('Everything has arrived')
  expect([uploads.requests[2].fields, problems]).toEqual([expect.arrayContaining([['title', 'Survey']]), []])
})

test('a double click on a step’s button is one step', async () => {
  const { page, uploads, button, send } = await openWizard()
  uploads.always('hold')
  await send('a.bin')
  await uploads.request(0)
  // The second click of a double click, wherever the new step has put the button.
  await button('Cancel').hover()
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })
  expect(await page.locator('#wizard-heading').textContent()).toBe('Sending…')
})

test('Start over aborts the uploads, and the next round has none of the old files', async () => {
  const { page, uploads, problems, press, reaches, send } = await openWizard()
  uploads.next('hold', 'hold', receipt('1'))
  await send('a.bin', 'b.bin')
  await Promise.all([uploads.request(0), uploads.request(1)])

  await press('Start over')
  await expect.poll(() => uploads.requests.map(({ state }) => state)).toEqual(['aborted', 'aborted'])
  expect(await page.getByLabel('Title').inputValue()).toBe('')
  await send('c.bin')
  await reaches('Everything has arrived')
  expect(uploads.requests.slice(2).map((request) => request.file.name)).toEqual(['c.bin'])
  expect(problems).toEqual([])
})

test.each(['light', 'dark'])('in %s at 360 px, every step fits and axe finds nothing', async (colorScheme) => {
  const context = { colorScheme, viewport: { width: 360, height: 740 }, reducedMotion: 'reduce' }
  const { page, uploads, press, attach, reaches } = await openWizard({ context })
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'))
  async function check(heading) {
    await reaches(heading)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    expect(await page.evaluate(async () => (await window.axe.run()).violations)).toEqual([])
  }

  uploads.next('hold', receipt('1'))
  await page.getByLabel('Title').fill('long'.repeat(30))
  await check('What are you sending?')
  await press('Next')
  await attach(file(`${'long'.repeat(30)}.bin`))
  await check('Attach your files')
  await press('Next')
  await check('Check before you send')
  await press('Send')
  await check('Sending')
  await (await uploads.request(0)).answer({ status: 503 })
  await check('Not every file was sent')
  await press('Try again')
  await check('Everything has arrived')
})
