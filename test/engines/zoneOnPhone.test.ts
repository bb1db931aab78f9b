// With SCREENSHOTS=<folder>, each state is also saved there.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { dropByScript } from './support/byScript'
import { engine } from './support/engines'
import { shareBrowser } from './support/fixtures'

const { openLab } = shareBrowser({ isPhone: true })

/** Runs in the page. */
function isShownWhole(selector) {
  const element = document.querySelector(selector)
  const [box, zone] = [element, document.querySelector('.dzu-dropzone')].map((one) => one.getBoundingClientRect())
  const isInZone = box.left >= zone.left && box.right <= zone.right && box.top >= zone.top && box.bottom <= zone.bottom
  return box.height > 0 && isInZone && zone.right <= innerWidth && element.scrollWidth <= element.clientWidth
}

test.for([
  { dir: 'ltr', reading: /^Reading files$/, advice: /Save the picture as a file/ },
  { dir: 'rtl', reading: /^[\p{Script_Extensions=Arabic} ]+$/u, advice: /^\P{Script=Latin}+$/u },
])('$dir: the zone says that it reads a folder, and what to do with a link', async ({ dir, reading, advice }) => {
  const { page, browser, show, names, origin } = await openLab('inLanguages')
  async function expectShown(state, selector, words) {
    await expect.poll(() => page.texts(selector)).toEqual([expect.stringMatching(words)])
    expect(await page.evaluate(isShownWhole, selector)).toBe(true)
    const folder = process.env.SCREENSHOTS
    if (folder) await browser.saveScreenshot(join(folder, `zone-${state}-${dir}-${engine}.png`))
  }
  await show((lab, given) => ((document.dir = given), { labels: given === 'rtl' ? lab.library.ar : undefined }), dir)
  expect(await page.evaluate('innerWidth')).toBe(360)

  for (const [index, state] of ['reading', 'reading-more'].entries()) {
    await dropByScript(page, '.dzu-dropzone', 'a slow folder')
    await expectShown(state, '.dzu-reading', reading)
    const promptColours = () =>
      Array.from(document.querySelectorAll('.dzu-inputLabel'), (one) => getComputedStyle(one).webkitTextFillColor)
    expect(await page.evaluate(promptColours)).toEqual(index === 0 ? ['rgba(0, 0, 0, 0)'] : [])
    await page.evaluate('finishFolder()')
    await expect.poll(names).toHaveLength(index + 1)
    await expect.poll(() => page.texts('.dzu-reading')).toEqual([])
  }

  await page.evaluate(() => document.querySelector('input').focus())
  await page.paste({ 'text/html': `<img src="${origin}/elsewhere.png">` })
  await expectShown('link', '.dzu-notice', advice)
})
