// Takes the README's picture of the demo's live chart. `-- dark path.png` takes it in the dark theme, to that path.
import { dirname } from 'node:path'
import { mkdirSync } from 'node:fs'
import { createDemoEndpoint } from '../test/browser/demoEndpoint'
import { launchChromium } from '../test/support/chromium'
import { openPage } from '../test/support/openPage'
import { fromRoot } from './project'

const [theme = 'light', path = fromRoot('docs/images/live-chart.png')] = process.argv.slice(2)
const browser = await launchChromium()
const uploads = createDemoEndpoint()
let parts = 0
const { page, close } = await openPage(browser, 'demo/index.html', {
  // The second attempt's last part is never read, so the file stays on its way.
  routes: {
    '/api': (request, response) =>
      (request.url!.includes('/part?') && ++parts === 4) || uploads.routes['/api'](request, response),
  },
  context: { viewport: { width: 1320, height: 1000 }, colorScheme: theme as 'light', reducedMotion: 'reduce' },
})

async function add(name: string, mimeType: string, size: number, outcome: string): Promise<void> {
  await page.locator('input[type=file]').setInputFiles({ name, mimeType, buffer: Buffer.alloc(size) })
  await page.locator(`[data-current-state="${outcome}"]`).waitFor()
}

try {
  await add('contract.pdf', 'application/pdf', 480_000, 'done')
  uploads.next(403)
  await add('survey-data.zip', 'application/zip', 16_000_000, 'error_upload')
  await page.getByRole('button', { name: 'Retry survey-data.zip' }).click()
  await page
    .getByText(/^[5-9]\d%$/)
    .first()
    .waitFor()
  await page.locator('[data-current-state="uploading.attempt.sending"]').waitFor()
  // The overall bar follows the rows a moment later.
  await page.waitForTimeout(600)
  await page.mouse.move(0, 0)
  mkdirSync(dirname(path), { recursive: true })
  const { y, height } = (await page.locator('.columns').boundingBox())!
  await page.screenshot({ path, fullPage: true, clip: { x: 8, y: y - 20, width: 1304, height: height + 40 } })
} finally {
  await close()
  await browser.close()
  uploads.close()
}
