// Draws docs/images/dropzone.png from the real component. The page scripts its uploads.
import { fromRoot } from './project'
import { launchChromium } from '../test/support/chromium'
import { openPage } from '../test/support/openPage'

const browser = await launchChromium()
try {
  const { page, problems, close } = await openPage(browser, 'scripts/screenshotPage.tsx', {
    context: { viewport: { width: 1104, height: 800 }, deviceScaleFactor: 1.75 },
  })
  await page.locator('body[data-ready]').waitFor()
  const box = (await page.locator('#root').boundingBox())!
  // Rounded down, or a line of the white page shows under the dark half.
  await page.screenshot({
    path: fromRoot('docs/images/dropzone.png'),
    clip: { ...box, height: Math.floor(box.height) },
  })
  await close()
  if (problems.length > 0) throw new Error(problems.join('\n'))
} finally {
  await browser.close()
}
