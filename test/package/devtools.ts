// What a page with `endpoint`, `inspect` and `<UploadDevtools>` must do, whatever built it.
import type { Page } from 'playwright-core'
import { expect } from 'vitest'

/** Texts that survive a minifier: the dock's, a fault's, an explanation's, the styles' and dagre's. */
export const PANEL_TEXTS = ['Upload devtools', 'loses its connection', 'It is too large.', '.diagram', 'rankdir']

const pick = (page: Page) =>
  page.locator('input.dzu-input').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('text') })

export async function expectPanelToWork(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Upload devtools' }).click()
  await page.getByLabel('The next request').selectOption('is refused with 403')
  await pick(page)
  await page.locator('[data-state=error_upload][data-visit=now]').waitFor()
  expect(await page.getByRole('group', { name: 'Why' }).textContent()).toContain('status 403')

  await page.getByRole('button', { name: 'Retry a.txt' }).click()
  await page.locator('[data-state=done][data-visit=now]').waitFor()
}

export async function expectUploadWithoutPanel(page: Page): Promise<void> {
  await pick(page)
  await page.locator('.dzu-previewContainer[data-status=done]').waitFor()
  expect(await page.locator('[data-upload-devtools]').count()).toBe(0)
}
