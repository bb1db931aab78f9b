// The registry's items. Their generated paths are in test/registry, and recipes.test.ts runs them in the demo.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { dragOver, dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { findViolations } from './axe'
import { copyPicture, describePicture, drawPicture } from './pictures'
import { receipt, tooDark } from './replies'

const { open } = shareBrowser()
const LONG = 'QuarterlyReportOfTheNorthernRegion'.repeat(5)

async function openItem(item, props = {}, { query = {}, context = {} } = {}) {
  const opened = await open('registry', { query: { item, props: JSON.stringify(props), ...query }, context })
  const { page, uploads } = opened
  await page.locator(`[data-slot=${item}]`).waitFor()
  uploads.always(() => receipt(String(uploads.requests.length)))
  const button = (name) => page.getByRole('button', { name, exact: true })
  const pick = (name, content: string | Buffer = name) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) })
  return {
    ...opened,
    button,
    pick,
    async crop(side) {
      await pick('me.jpg', await drawPicture(page, { width: side, height: side }))
      await button('Apply').click()
    },
    sees: (text) => page.getByText(text).first().waitFor(),
    names: () => page.locator('li bdi[title]').allTextContents(),
    focused: () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent),
    sent: () => page.evaluate('sent.map(({ text, ids }) => ({ text, ids }))'),
  }
}

describe('attachment-composer', () => {
  test('holds Send, with the reason, until every file is stored', async () => {
    const { page, pick, button, sees, sent, uploads, problems } = await openItem('attachment-composer')
    const box = page.getByRole('textbox')
    await box.press('Enter')
    uploads.next('hold')
    await pick('a.txt')
    await box.fill('Hello')
    await sees('You can send once the files are uploaded')
    await box.press('Enter')
    await (await uploads.request(0)).answer({ status: 503 })
    await sees('Some files were not uploaded')
    await button('Send').press('Enter')
    expect([await sent(), await box.inputValue()]).toEqual([[], 'Hello'])

    await button('Retry a.txt').click()
    await sees('1 of 1 uploaded')
    await box.press('End')
    await box.press('Shift+Enter')
    await box.pressSequentially('there')
    await box.dispatchEvent('keydown', { key: 'Enter', isComposing: true })
    expect(await sent()).toEqual([])
    await box.press('Enter')
    expect([await sent(), problems]).toEqual([[{ text: 'Hello\nthere', ids: ['2'] }], []])
  })

  test('sends once, keeps what is added meanwhile, and does not report a sent file as removed', async () => {
    const { page, pick, button, sees, sent, names, focused } = await openItem('attachment-composer', { accept: '.txt' })
    const box = page.getByRole('textbox')
    await pick('a.txt')
    await pick('a.exe')
    await sees('1 of 1 uploaded')
    await sees('Not an accepted type')
    await box.fill('First')
    await button('Send').dblclick()
    expect([await focused(), await button('Remove a.txt').count()]).toEqual(['Send', 0])
    await expect.poll(() => page.getByRole('alert').textContent()).toBe('')

    await box.fill('FirstSecond')
    await pick('b.txt')
    await page.evaluate('sent[0].resolve()')
    await expect.poll(names).toEqual(['b.txt'])
    await expect.poll(() => box.inputValue()).toBe('Second')
    expect(await sent()).toEqual([{ text: 'First', ids: ['1'] }])
    await button('Remove b.txt').press('Enter')
    await expect.poll(focused).toBe('Attach files')
    expect(await page.evaluate('removed')).toEqual(['b.txt'])
  })

  test('keeps a message that could not be sent, and uploads nothing twice', async () => {
    const { page, pick, button, sees, sent, uploads, problems } = await openItem('attachment-composer')
    await pick('a.txt')
    await sees('1 of 1 uploaded')
    await page.getByRole('textbox').fill('Hello')
    await button('Send').click()
    await page.evaluate('sent[0].reject("Offline")')
    await sees('The message was not sent')
    await button('Send').click()
    expect(await sent()).toEqual(Array(2).fill({ text: 'Hello', ids: ['1'] }))
    expect([uploads.requests.length, problems.splice(0)]).toEqual([1, ['error: Offline']])
  })

  test.each([undefined, 'window'])('takes files once from its button, a drop and a paste: %s', async (dropTarget) => {
    const { page, button, names, problems } = await openItem('attachment-composer', { dropTarget })
    const disk = closeAfterTest(createTempFolder({ 'a.txt': 'a', 'b.txt': 'b' }))
    const box = page.getByRole('textbox')
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Attach files').press('Enter')])
    await chooser.setFiles(disk.path('a.txt'))
    await dropFiles(box, [disk.path('b.txt')])
    await expect.poll(names).toEqual(['a.txt', 'b.txt'])
    await copyPicture(page)
    await box.press('ControlOrMeta+V')
    await expect.poll(names).toEqual(['a.txt', 'b.txt', 'image.png'])
    await copyPicture(page, 'Words')
    await box.press('ControlOrMeta+V')
    await expect.poll(() => box.inputValue()).toBe('Words')
    expect([await names(), problems]).toEqual([['a.txt', 'b.txt', 'image.png'], []])
  })

  test('on a phone, Enter starts a new line', async () => {
    const { page, sent } = await openItem('attachment-composer', {}, { context: { hasTouch: true, isMobile: true } })
    await page.getByRole('textbox').pressSequentially('a\nb')
    expect([await page.getByRole('textbox').inputValue(), await sent()]).toEqual(['a\nb', []])
  })
})

describe('dropzone', () => {
  test('names the first refused files, counts the rest, and explains a drop with no file', async () => {
    const { page, sees } = await openItem('dropzone', { maxFiles: 1 })
    const files = [...'abcdefgh'].map((name) => ({ name, mimeType: '', buffer: Buffer.from(name) }))
    await page.locator('input[type=file]').setInputFiles(files)
    await expect
      .poll(() => page.locator('[role=alert] p').allTextContents())
      .toEqual([...[...'bcdef'].map((name) => expect.stringMatching(`^${name}: .*1`)), 'And 2 more'])
    await dropFiles(page.locator('[data-slot=dropzone-area]'), { 'text/uri-list': `${page.url()}#picture` })
    await sees('No file was found')
  })

  test('tells a screen reader the counts, and which file failed and why', async () => {
    const { page, pick, uploads, button } = await openItem('dropzone')
    const heard = () => page.getByRole('status').textContent()
    await pick('a.txt')
    await expect.poll(heard).toBe('1 of 1 uploaded')
    uploads.next(tooDark)
    await pick('b.txt')
    await expect.poll(heard).toBe('1 of 2 uploaded. b.txt: Failed: The scan is too dark')
    for (const name of ['a.txt', 'b.txt']) await button(`Remove ${name}`).press('Enter')
    await expect.poll(heard).toBe('No files')
  })

  test('takes a paste only while it has the focus', async () => {
    const { page, names } = await openItem('dropzone')
    await copyPicture(page)
    await page.keyboard.press('ControlOrMeta+V')
    await page.keyboard.press('Tab')
    expect(await names()).toEqual([])
    await page.keyboard.press('ControlOrMeta+V')
    await expect.poll(names).toEqual(['image.png'])
  })
})

const storedPicture = {
  name: 'old.svg',
  size: 2048,
  url: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"/>',
}

test('avatar-upload: the stored picture stays until a new one is stored', async () => {
  const { page, crop, button, sees, focused, uploads, problems } = await openItem('avatar-upload', {
    storedFiles: [storedPicture],
  })
  const width = async () =>
    (await describePicture(page, await page.locator('[data-slot] img').first().getAttribute('src'))).width
  const isOld = async () => (await page.locator('[data-slot] img').first().getAttribute('src')) === storedPicture.url
  uploads.next('hold', { status: 503 })
  await crop(200)
  await uploads.request(0)
  await button('Cancel').press('Enter')
  await expect.poll(isOld).toBe(true)
  expect(await focused()).toBe('Change the picture')

  await crop(200)
  await button('Try again').waitFor()
  await button('Remove').click()
  await expect.poll(isOld).toBe(true)
  expect(await page.evaluate('removed')).not.toContain('old.svg')

  await crop(300)
  await sees('Saved')
  await expect.poll(width).toBe(300)
  await button('Remove').press('Enter')
  await expect.poll(focused).toBe('Choose a picture')
  expect(problems).toEqual([])
})

test.each(['dropzone', 'avatar-upload', 'attachment-composer'])('%s: disabled, it offers nothing', async (item) => {
  const { page } = await openItem(item, { disabled: true, storedFiles: [storedPicture] })
  await page.locator('[data-status=success]').waitFor()
  expect(await page.getByRole('button', { disabled: false }).count()).toBe(0)
  expect(await page.locator('input:enabled, textarea:enabled').count()).toBe(0)
})

/** Brings a list to each of its states. */
async function fillList({ page, pick, button, sees, uploads }, check): Promise<void> {
  await pick('beach.jpg', await drawPicture(page, { width: 600, height: 400 }))
  await page.getByRole('img', { name: 'Preview of beach.jpg' }).waitFor()
  await sees('1 of 1 uploaded')
  await check('done')
  uploads.next(tooDark, { status: 503 }, 'hold', 'hold')
  for (const [index, name] of [
    'scan\u202efdp.txt',
    'تقرير المبيعات 2026 (2).pdf',
    'notes.txt',
    `${LONG}.txt`,
  ].entries()) {
    await pick(name)
    await uploads.request(index + 1)
  }
  await button('Cancel notes.txt').press('Enter')
  await pick(`${LONG}.exe`)
  await sees('Not an accepted type')
  await page.locator('[data-status=error]').nth(1).waitFor()
  await check('mixed')
}

async function fillAvatar({ page, pick, crop, button, sees, uploads }, check): Promise<void> {
  uploads.next('hold')
  await crop(400)
  const request = await uploads.request(0)
  await page.getByRole('dialog').waitFor({ state: 'hidden' })
  await check('uploading')
  await request.answer({ status: 503 })
  await pick(`${LONG}.exe`)
  await sees('Not an accepted type')
  await button('Try again').waitFor()
  await check('failed')
  await crop(400)
  await sees('Saved')
  await check('done')
}

const listProps = { accept: '.jpg,.txt,.pdf' }
const SCENES = [
  { name: 'list', item: 'dropzone', props: { ...listProps, description: 'JPEG, text or PDF' }, fill: fillList },
  { name: 'grid', item: 'dropzone', props: { ...listProps, view: 'grid' }, fill: fillList },
  { name: 'composer', item: 'attachment-composer', props: listProps, fill: fillList },
  { name: 'avatar', item: 'avatar-upload', props: {}, fill: fillAvatar },
]

/** Runs in the page. What reaches past the side of the item, bar the text for screen readers. */
function findOverflows(): string[] {
  const { left, right } = document.querySelector('#root > *').getBoundingClientRect()
  return [...document.querySelectorAll('#root > * :is(li, button, bdi, img, textarea):not(.sr-only *)')]
    .filter((part) => part.getBoundingClientRect().left < left || part.getBoundingClientRect().right > right)
    .map((part) => part.outerHTML)
}

// With SCREENSHOTS=<folder>, each state is also saved there.
describe.each([
  { width: 360, scheme: 'light', dir: 'ltr' },
  { width: 360, scheme: 'dark', dir: 'rtl' },
  { width: 900, scheme: 'dark', dir: 'ltr' },
])('%o', ({ width, ...query }) => {
  test.each(SCENES)('each state of the $name fits and passes axe', async ({ name, item, props, fill }) => {
    const opened = await openItem(item, props, { query, context: { viewport: { width, height: 900 } } })
    const { page, problems } = opened
    async function check(state): Promise<void> {
      await page.waitForFunction('document.getAnimations().length === 0')
      expect.soft([...(await findViolations(page)), ...(await page.evaluate(findOverflows))], state).toEqual([])
      const folder = process.env.SCREENSHOTS
      const title = [name, width, query.scheme, state].join('-')
      if (folder) await page.locator('#root').screenshot({ path: join(folder, `${title}.png`) })
    }

    await check('empty')
    const disk = closeAfterTest(createTempFolder({ 'a.jpg': 'a' }))
    const drag = await dragOver(page.locator('[data-slot$=-area], [data-slot$=-box]'), [disk.path('a.jpg')])
    await page.locator('[data-dragging]').waitFor()
    await check('dragging')
    await drag.leave()
    await fill(opened, check)
    expect(problems).toEqual([])
  })
})
