import { expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { shareLab, text } from './driver'
import { measurePrompt } from './prompt'

const openLab = shareLab(shareBrowser())

/** Whether the element is what the eye finds at its own centre. */
const isInSight = (element) => {
  const { x, y, width, height } = element.getBoundingClientRect()
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2))
}

test.each([
  ['a list that scrolls', () => ({})],
  ['a low zone', () => ({ height: 200 })],
  ["the app's own rows", (lab) => ({ height: 200, PreviewComponent: (props) => lab.h(lab.library.Preview, props) })],
])('two failures among twelve stay in sight in %s', async (_, makeProps) => {
  const { page, pick, uploads, button } = await openLab()
  await page.evaluate(`lab.show({ getUploadParams: lab.toServer, concurrency: 1, ...(${makeProps})(lab) })`)
  uploads.next(...Array.from({ length: 10 }, () => ({})), { status: 500 }, { status: 500 })
  await pick(...Array.from({ length: 12 }, (_file, index) => text(`${index}.txt`)))
  expect(await page.getByText('10 uploaded, 2 failed').evaluate(isInSight)).toBe(true)
  expect(await button('Retry all').evaluate(isInSight)).toBe(true)
  await button('Retry all').press('Enter')
  await page.getByText('12 uploaded', { exact: true }).waitFor()
  expect(await page.evaluate(() => document.activeElement.className)).toBe('dzu-input')
})

test.each([
  ['reset', 'Connection lost. Check your internet and try again', /CORS/],
  [{ status: 413, body: 'Payload Too Large' }, 'Too large for this site. Choose a smaller file', /413/],
])('a server that answers %o is put in everyday words', async (plan, words, detail) => {
  const { show, pick, uploads, page, meta } = await openLab()
  uploads.always(plan as never)
  await show((lab) => ({ getUploadParams: lab.toServer }))
  await pick(text('a'))
  expect(await page.locator('[data-error]').textContent()).toBe(words)
  expect((await meta('a')).error.message).toMatch(detail)
})

test.each(['list', 'grid'])('a long name shows its end in a narrow %s, and a short one is one text', async (view) => {
  const { show, pick, page, names } = await openLab()
  const long = ['a-very-long-name-for-the-second-quarter-of-the-year-v2.pdf', `${'تقرير-'.repeat(9)}الأخير.pdf`]
  await show((_lab, props) => props, { view, width: 344 })
  await pick(text('short.txt'), ...long.map((name) => text(name)))
  const ends = page.locator('.dzu-previewFileName span:last-child')
  await expect.poll(() => ends.allTextContents()).toEqual(['r-v2.pdf', '-الأخير.pdf'])
  for (const end of await ends.all()) {
    const [own, room] = [await end.boundingBox(), await end.locator('../..').boundingBox()]
    expect([own.x >= room.x - 1, own.x + own.width <= room.x + room.width + 1]).toEqual([true, true])
  }
  expect(await names()).toEqual(['short.txt', ...long])
  expect(await page.getByText('short.txt').evaluate((name) => name.childNodes.length)).toBe(1)
})

test('Cancel is a word, and Remove a picture', async () => {
  const { show, pick, uploads, button } = await openLab()
  uploads.always('hold')
  await show((lab) => ({ getUploadParams: lab.toServer }))
  await pick(text('a'))
  const look = (one) => [getComputedStyle(one, '::after').content, one.firstChild.checkVisibility()]
  expect(await button('Cancel a').evaluate(look)).toEqual(['"Cancel"', false])
  expect(await button('Remove a').evaluate(look)).toEqual(['none', true])
})

test('the limits stand under the text, open the picker too, and give way in a low zone', async () => {
  const { show, page } = await openLab()
  await show(() => ({ accept: 'image/*', maxSizeBytes: 5e6 }))
  const limits = page.locator('.dzu-limits')
  const { lineBottom } = await page.locator('label').evaluate(measurePrompt)
  expect((await limits.boundingBox()).y).toBeCloseTo(lineBottom, 0)
  await Promise.all([page.waitForEvent('filechooser'), limits.click()])
  await show(() => ({ accept: 'image/*', styles: { dropzone: { minHeight: 50 } } }))
  const prompt = await page.locator('label').evaluate(measurePrompt)
  expect([(await limits.boundingBox()).height, prompt.isInSight]).toEqual([0, true])
})

test('beforeRemove can ask the person and delete on the server, and the focus stays', async () => {
  const { show, page, uploads, button, names } = await openLab()
  await show(() => ({
    storedFiles: ['a', 'b'].map((name) => ({ name, size: 1, url: `/upload?${name}` })),
    async beforeRemove({ meta }) {
      if (!confirm('Sure?')) return false
      const { ok } = await fetch(meta.stored.url, { method: 'DELETE' })
      if (!ok) throw new Error('It is in use')
      return true
    },
  }))
  const answer = (how) =>
    Promise.all([page.waitForEvent('dialog').then((box) => box[how]()), button('Remove a').press('Enter')])
  uploads.next({ status: 409 })
  await answer('dismiss')
  await answer('accept')
  await page.locator('.dzu-notice').getByText('It is in use').waitFor()
  expect([await names(), uploads.requests.length]).toEqual([['a', 'b'], 1])
  await answer('accept')
  await expect.poll(names).toEqual(['b'])
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Remove b')
})
