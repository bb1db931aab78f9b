import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'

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
  many: '.dzu-overall:not(:has(progress)) [data-action=retry-all]',
}

/** Controls and texts that reach past the side of the zone. */
function findOverflows(): string[] {
  const zone = document.querySelector('.dzu-dropzone').getBoundingClientRect()
  return [...document.querySelectorAll('.dzu-dropzone :is(button, bdi, label, img)')]
    .filter((part) => part.getBoundingClientRect().left < zone.left || part.getBoundingClientRect().right > zone.right)
    .map((part) => part.outerHTML)
}

// With SCREENSHOTS=<folder>, each state is also saved there.
test.each(LOOKS)('every state fits and passes axe, in both views: %o', async ({ width, locale, ...media }) => {
  const { page, problems } = await open('states', { context: { viewport: { width, height: 900 }, ...media } })
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  await page.waitForFunction('window.show')
  for (const [scene, atRest] of Object.entries(SCENES)) {
    for (const view of ['list', 'grid']) {
      const title = [scene, view, width, media.colorScheme, media.forcedColors, locale].join('-')
      await page.evaluate(`show(${JSON.stringify({ scene, view, locale })})`)
      await page.locator(atRest).first().waitFor()
      const { violations } = await page.evaluate(`axe.run('#root')`)
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      )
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
