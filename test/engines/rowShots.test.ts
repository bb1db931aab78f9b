import { test } from 'vitest'
import { shareBrowser } from './support/fixtures'
import { engine } from './support/engines'
const { open } = shareBrowser({ isPhone: true })
test('shots', async () => {
  const { page, browser } = await open('states')
  await page.$('.dzu-dropzone').waitForExist()
  for (const [dir, locale] of [['ltr', ''], ['rtl', 'ar']]) {
    let n = 0
    for (const [scene, view] of [['explained','list'],['explained','grid'],['kept','list'],['many','list'],['many','grid'],['all','list']]) {
      await page.evaluate(`show(${JSON.stringify({ scene, view, locale })})`)
      if (scene === 'many') await page.$('.dzu-overall:not(:has(progress)) [data-action=retry-all]').waitForExist()
      await browser.pause(1500)
      if (scene === 'all') await page.evaluate('scrollTo(0, 100)')
      await browser.saveScreenshot(`/tmp/rows.shots/${engine}-${dir}-${n++}.png`)
    }
  }
})
