// Draws docs/images/dropzone.png from the real component. The page scripts its uploads.
import { fromRoot } from './project'
import { launchChromium } from '../test/support/chromium'
import { openPage } from '../test/support/openPage'

const browser = await launchChromium()
try {
  const { page, problems, close } = await openPage(browser, 'scripts/screenshotPage.tsx', {
    context: { viewport: { width: 1100, height: 800 }, deviceScaleFactor: 2 },
  })
  await page.locator('body[data-ready]').waitFor()
  await page.locator('#root').screenshot({ path: fromRoot('docs/images/dropzone.png') })
  await close()
  if (problems.length > 0) throw new Error(problems.join('\n'))
} finally {
  await browser.close()
}
