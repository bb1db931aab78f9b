import { readFileSync, truncateSync } from 'node:fs'
import type { Locator } from 'playwright-core'
import { expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { manualPages } from '../../site/pages'
import { findViolations } from '../browser/axe'
import { twoColours } from '../browser/pictureFiles'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { FIRST_PAGE, PHONE, sidewaysScrollOf, statusIn, untilReady, urlOf, visit } from './visit'

const { browser } = shareBrowser()
const FIRST_UPLOAD = 'docs/guides/first-upload.md'

// Not with the site's own code, so that a mark which that overlooks fails here.
const examples = [FIRST_PAGE, ...manualPages()].flatMap((path) => {
  const marks = readFileSync(fromRoot(path), 'utf8').match(/^ *(```\w+ .*\blive\b.*|<!-- *live.*)$/gm) ?? []
  return marks.map((mark, index) => ({ path, mark, number: index + 1, count: marks.length }))
})

const picture = { name: 'picture.png', mimeType: 'image/png', buffer: twoColours(320, 240) }
const paper = { name: 'paper.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.4\n%%EOF\n') }

/** Picks a file that the example accepts, and confirms the image editor if that opens. */
async function uploadIn(example: Locator): Promise<void> {
  const input = example.locator('input[type=file]').first()
  const accept = await input.getAttribute('accept')
  const file = accept && !/image|png/.test(accept) ? paper : picture
  await input.setInputFiles(file)
  const apply = example.page().getByRole('dialog').getByRole('button', { name: 'Apply' })
  const stored = example.locator('.live-status', { hasText: `Stored: ${file.name.split('.')[0]}` })
  await apply.or(stored).waitFor()
  if (await apply.isVisible()) await apply.click()
  await stored.waitFor()
}

test('the manual has examples of both forms', () => {
  const marks = examples.filter(({ path }) => path !== FIRST_PAGE).map(({ mark }) => mark.trim().slice(0, 3))
  expect(new Set(marks)).toEqual(new Set(['```', '<!-']))
})

test.each(examples)('$path: example $number stores a file', async ({ path, number, count }) => {
  const page = await visit(browser(), urlOf(path), { viewport: PHONE, colorScheme: 'dark', reducedMotion: 'reduce' })
  expect(await page.locator('.live-example').count()).toBe(count)
  const example = page.locator('.live-example').nth(number - 1)
  expect(await example.innerText()).toContain('No file leaves your browser.')
  await uploadIn(example)
  await expect.poll(() => findViolations(page, '.live-example')).toEqual([])
  expect(await sidewaysScrollOf(page)).toBe(0)
})

/** Notes each value that this attribute has from now on, in the shadow root of `inside`. */
async function watch(inside: Locator, selector: string, attribute: string): Promise<() => Promise<string[]>> {
  const seen = await inside.evaluateHandle(
    (element, [selector, attribute]) => {
      const root = element.getRootNode() as ShadowRoot
      const values = new Set<string>()
      const look = () => root.querySelectorAll(selector).forEach((found) => values.add(found.getAttribute(attribute)!))
      new MutationObserver(look).observe(root, { subtree: true, childList: true, attributes: true })
      return values
    },
    [selector, attribute],
  )
  return () => seen.evaluate((values) => [...values])
}

test('an example shows progress on the way', async () => {
  const page = await visit(browser(), urlOf(FIRST_UPLOAD))
  const example = page.locator('.live-example').first()
  const percents = await watch(example.locator('.dzu-dropzone'), 'progress', 'value')
  await uploadIn(example)
  expect((await percents()).filter((percent) => Number(percent) > 0 && Number(percent) < 90)).not.toEqual([])
})

test('the first page uploads its sample files, and its chart follows', async () => {
  const page = await visit(browser(), inject('site').url)
  const states = await watch(page.locator('.diagram').first(), '[data-visit=now]', 'data-state')
  await page.getByRole('button', { name: 'Upload sample files' }).click()
  await expect.poll(() => page.locator('.dzu-dropzone [data-status=done]').count()).toBe(3)
  expect(await statusIn(page)).toContain('and 2 more')
  await expect.poll(states).toEqual(expect.arrayContaining(['uploading', 'done']))
})

test.each([
  ['/api/upload', FIRST_UPLOAD],
  ['/upload', 'docs/guides/own-interface.md'],
])('%s refuses a file that is too large for the memory, and says so', async (_route, path) => {
  const folder = closeAfterTest(createTempFolder({ 'large.bin': '' }))
  truncateSync(folder.path('large.bin'), 101 * 1024 ** 2)
  const example = (await visit(browser(), urlOf(path))).locator('.live-example').first()
  await example.locator('input[type=file]').setInputFiles(folder.path('large.bin'))
  await example.locator('[data-status=error_upload]', { hasText: /100 MB|too large|at most/i }).waitFor()
  expect(await statusIn(example)).toBe('Nothing is stored yet.')
})

test("a form submits its file's reply, and stays on the page", async () => {
  const page = await visit(browser(), urlOf('docs/guides/forms.md'))
  const example = page.locator('.live-example').first()
  await uploadIn(example)
  await example.locator('[data-status=done]').waitFor()
  await example.getByRole('button', { name: 'Send' }).click()
  await example.locator('output', { hasText: '"name":"picture.png"' }).waitFor()
  expect(page.url()).toBe(urlOf('docs/guides/forms.md'))
})

test("an example follows the site's switch", async () => {
  const page = await visit(browser(), urlOf('docs/guides/shadcn.md'), { colorScheme: 'light' })
  const colour = () =>
    page
      .locator('.live-host .text-muted-foreground')
      .first()
      .evaluate((text) => getComputedStyle(text).color)
  const inLight = await colour()
  await page.getByRole('switch', { name: 'Switch to dark theme' }).first().click()
  await expect.poll(colour).not.toBe(inLight)
})

test('a slash can be typed in an example, though elsewhere it opens the search', async () => {
  const page = await visit(browser(), urlOf('docs/guides/shadcn.md'))
  const field = page.locator('.live-example').getByRole('textbox').first()
  await field.pressSequentially('a/b')
  expect(await field.inputValue()).toBe('a/b')
  await field.blur()
  await page.keyboard.press('/')
  await page.getByRole('searchbox').waitFor()
})

test('React loads with the first example, and leaving a page unmounts its examples and forgets their files', async () => {
  const page = await visit(browser(), urlOf('docs/design.md'))
  const hasReact = () =>
    page.evaluate(async () => {
      const scripts = performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js'))
      const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()))
      return texts.some((text) => text.includes('react.transitional.element'))
    })
  expect(await hasReact()).toBe(false)

  await page.locator('.VPSidebar a').first().click()
  const example = page.locator('.live-example').first()
  await uploadIn(example)
  expect(await hasReact()).toBe(true)

  const shadow = await example.locator('.live-host').evaluateHandle((host) => host.shadowRoot!)
  await page.goBack()
  await expect.poll(() => shadow.evaluate((root) => root.querySelectorAll('.dzu-dropzone').length)).toBe(0)
  expect(await page.evaluate('String(XMLHttpRequest)')).toContain('[native code]')

  await page.goForward()
  await example.waitFor()
  await untilReady(page)
  expect(await statusIn(example)).toBe('Nothing is stored yet.')
})
