import { join } from 'node:path'
import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { findViolations } from './axe'

const { open } = shareBrowser()

const LOOKS = [
  { width: 900, colorScheme: 'light', forcedColors: 'none', locale: '' },
  { width: 360, colorScheme: 'dark', forcedColors: 'none', locale: 'de' },
  { width: 900, colorScheme: 'dark', forcedColors: 'active', locale: 'ar' },
  { width: 360, colorScheme: 'light', forcedColors: 'none', locale: 'ar' },
  { width: 360, colorScheme: 'light', forcedColors: 'active', locale: 'de' },
] as const

/** What shows once each scene has come to rest. */
const SCENES = {
  empty: '.dzu-limits',
  done: '[data-icon=done]',
  all: '.dzu-dropzone:has([data-phase=paused]):has([data-status=aborted]):has([data-phase=needs_file]) img',
  explained: '.dzu-dropzone:has([data-status=aborted] [data-sentence]):has([data-error]) [data-status=done]',
  kept: '.dzu-dropzone:has([data-copy=copying]) [data-copy=not_kept]',
  field: '.dzu-dropzone:has([data-error=process-failed]):has([data-phase=processing] progress[value]) img',
  manyFields: '[data-long]:has([data-status=done] .dzu-previewFields)',
  many: '.dzu-overall:not(:has(progress)) [data-action=retry-all]',
}

/** Controls and texts that reach past the side of the zone. */
function findOverflows(): string[] {
  const zone = document.querySelector('.dzu-dropzone').getBoundingClientRect()
  return [...document.querySelectorAll('.dzu-dropzone :is(button, bdi, label, img, .dzu-previewFields input)')]
    .filter((part) => part.getBoundingClientRect().left < zone.left || part.getBoundingClientRect().right > zone.right)
    .map((part) => part.outerHTML)
}

// With SCREENSHOTS=<folder>, each state is also saved there.
test.each(LOOKS)('every state fits and passes axe, in both views: %o', async ({ width, locale, ...media }) => {
  const { page, problems } = await open('states', { context: { viewport: { width, height: 900 }, ...media } })
  await page.waitForFunction('window.show')
  for (const [scene, atRest] of Object.entries(SCENES)) {
    for (const view of ['list', 'grid']) {
      const title = [scene, view, width, media.colorScheme, media.forcedColors, locale].join('-')
      await page.evaluate(`show(${JSON.stringify({ scene, view, locale })})`)
      await page.locator(atRest).first().waitFor()
      const found = await findViolations(page)
      expect.soft([...found, ...(await page.evaluate(findOverflows))], title).toEqual([])
      const folder = process.env.SCREENSHOTS
      if (folder) await page.locator('#root').screenshot({ path: join(folder, `${title}.png`) })
    }
  }
  // Axe does not check contrast in forced colours.
  const colours = await page.locator('.dzu-submitButton').evaluate((button) => {
    const { color, backgroundColor } = getComputedStyle(button)
    return [color, backgroundColor]
  })
  expect(colours[0]).not.toBe(colours[1])
  const direction = await page.locator('.dzu-dropzone').evaluate((zone) => getComputedStyle(zone).direction)
  expect([direction, problems]).toEqual([locale === 'ar' ? 'rtl' : 'ltr', []])
})

test.each(['list', 'grid'])('the rows of a long %s make room for their fields, down to the last', async (view) => {
  const { page } = await open('states')
  await page.waitForFunction('window.show')
  await page.evaluate(`show({ scene: 'manyFields', view: '${view}', locale: '' })`)
  await page.locator('.dzu-overall [data-icon=done]').waitFor({ state: 'attached' })
  const scrollToEnd = () =>
    page.locator('.dzu-list').evaluate((list) => {
      const items = [...list.querySelectorAll('[role=listitem]')]
      const boxes = items.map((item) => item.getBoundingClientRect())
      const overlaps = boxes.filter((box, at) =>
        boxes.slice(0, at).some((above) => above.left === box.left && above.bottom > box.top + 1),
      )
      const isLastInView =
        items.at(-1).ariaPosInSet === items.at(-1).ariaSetSize &&
        boxes.at(-1).bottom <= list.getBoundingClientRect().bottom + 1
      list.scrollTop = list.scrollHeight
      return { overlaps: overlaps.length, isLastInView }
    })
  await expect.poll(scrollToEnd, { timeout: 30_000 }).toEqual({ overlaps: 0, isLastInView: true })
})
