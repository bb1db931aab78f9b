// Takes the manual's picture of the devtools. `-- dark path.png` takes it in the dark theme, to that path.
import { createDemoEndpoint } from '../test/browser/demoEndpoint'
import { launchChromium } from '../test/support/chromium'
import { openPage } from '../test/support/openPage'
import { fromRoot } from './project'

const [theme = 'light', path = fromRoot('docs/images/devtools.png')] = process.argv.slice(2)
const browser = await launchChromium()
const uploads = createDemoEndpoint()
const { page, close } = await openPage(browser, 'demo/index.html', {
  routes: uploads.routes,
  context: { viewport: { width: 1280, height: 1100 }, colorScheme: theme as 'light', reducedMotion: 'reduce' },
})

async function add(name: string, mimeType: string, size: number, outcome: string): Promise<void> {
  await page.locator('input[type=file]').setInputFiles({ name, mimeType, buffer: Buffer.alloc(size) })
  await page.locator(`[data-current-state="${outcome}"]`).waitFor()
}

try {
  await add('contract.pdf', 'application/pdf', 480_000, 'done')
  uploads.next(403)
  await add('survey-data.zip', 'application/zip', 1_600_000, 'error_upload')
  await page.getByText('1 failed').first().waitFor()
  await page.screenshot({ path })
} finally {
  await close()
  await browser.close()
  uploads.close()
}
