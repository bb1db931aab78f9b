// What every page of the demo that takes files must do.
import { expect, test } from 'vitest'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createUploadRecorder } from '../support/uploadServer'
import { createDemoEndpoint } from './demoEndpoint'
import { emptySuccesses, receipt } from './replies'

const { open } = shareBrowser()
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

/** The pages that upload by plain requests, with the steps before and after a file is added, and the button that tries again. */
const PAGES = [
  { name: 'without-react' },
  { name: 'resumable', before: (page) => page.getByLabel('Plain request').check(), again: 'Retry image.png' },
  {
    name: 'wizard',
    before: (page) =>
      page
        .getByLabel('Title')
        .fill('Survey')
        .then(() => press(page, 'Next')),
    after: (page) => press(page, 'Next').then(() => press(page, 'Send')),
    again: 'Try again',
  },
  { name: 'recipes/avatar', after: (page) => press(page, 'Apply'), again: 'Try again' },
  { name: 'recipes/custom', again: 'Retry image.png' },
  {
    name: 'recipes/gallery',
    after: (page) =>
      page
        .locator('[data-status=ready]')
        .waitFor()
        .then(() => press(page, 'Save')),
    again: 'Save',
  },
]

async function openPage(name, options?) {
  const opened = await open(`demo/${name}.html`, options)
  await opened.page.locator('.card').first().waitFor()
  opened.page.setDefaultTimeout(20_000)
  return opened
}

async function paste(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.evaluate(async () => {
    // Large enough for an avatar.
    const canvas = new OffscreenCanvas(200, 200)
    canvas.getContext('2d').fillRect(0, 0, 200, 200)
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': await canvas.convertToBlob() })])
  })
  await page.keyboard.press('ControlOrMeta+V')
}

test.each(PAGES)('$name takes a paste before any click in its zone', async ({ name, before, after }) => {
  const { page, uploads, problems } = await openPage(name)
  uploads.always(receipt('1'))
  await before?.(page)
  await paste(page)
  await after?.(page)
  await expect.poll(() => uploads.requests.map(({ file }) => file?.name)).toEqual(['image.png'])
  expect(problems).toEqual([])
})

test.each(PAGES)('$name fails a file whose 2xx reply has no id', async ({ name, before, after, again }) => {
  const { page, uploads, problems } = await openPage(name)
  uploads.always('hold')
  await before?.(page)
  await page.locator('#zone, [data-slot$=-area], .dzu-input').focus()
  await paste(page)
  await after?.(page)
  for (const [index, reply] of emptySuccesses.entries()) {
    if (index > 0) await (again ? press(page, again) : paste(page))
    await (await uploads.request(index)).answer(reply)
    const failures = page.locator('.card').getByText('The file was not saved').filter({ visible: true })
    await failures.nth(again ? 0 : index).waitFor()
  }
  expect(problems).toEqual([])
})

test('index takes a paste before any click in its zone', async () => {
  const { routes, arrivals } = closeAfterTest(createDemoEndpoint())
  const { page, problems } = await openPage('index', { routes })
  await paste(page)
  await expect.poll(() => arrivals.map(({ name }) => name)).toEqual(['image.png'])
  expect(problems).toEqual([])
})

test.each(emptySuccesses)('index fails a file whose 2xx reply is %j', async (reply) => {
  const { handler, always } = createUploadRecorder()
  always(reply)
  const { page, problems } = await openPage('index', { routes: { '/api': handler } })
  await paste(page)
  await page.getByText('1 failed').first().waitFor()
  expect(problems).toEqual([])
})
