import { expect, test } from 'vitest'
import * as locales from 'machine-dropzone/locales'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { sha256 } from '../support/uploadServer'
import { createDemoEndpoint } from './demoEndpoint'
import { describePicture, drawPicture } from './pictures'

const { open } = shareBrowser()

async function openDemo() {
  const uploads = closeAfterTest(createDemoEndpoint())
  const opened = await open('demo/index.html', { routes: uploads.routes })
  const { page } = opened
  return {
    ...opened,
    uploads,
    radio: (name) => page.getByRole('radio', { name }),
    pick: (name, buffer) => page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer }),
  }
}

test('the switches work by keyboard, and an upload runs on through them', async () => {
  const { page, radio, pick, uploads, problems } = await openDemo()
  uploads.next('hold')
  await pick('a.txt', Buffer.from('text'))
  await expect.poll(() => uploads.arrivals).toHaveLength(1)
  expect(await page.locator('.dzu-grid').count()).toBe(0)

  await radio('List').press('ArrowRight')
  await page.locator('.dzu-grid').getByText('a.txt').waitFor()
  for (const key of ['Tab', 'ArrowRight', 'Tab', 'D']) await page.keyboard.press(key)
  expect(await radio('Free').isChecked()).toBe(true)
  await page.getByRole('button', { name: locales.de.cancel('a.txt') }).waitFor()

  await radio('List').check()
  await page.locator('.dzu-grid').waitFor({ state: 'detached' })
  uploads.arrivals[0].release()
  await page.locator('[data-status=done]').getByText('a.txt').waitFor()
  expect([uploads.arrivals.length, problems]).toEqual([1, []])
})

test('every locale is offered by its own name, and words the zone', async () => {
  const { page, pick, problems } = await openDemo()
  await pick('a.txt', Buffer.from('text'))
  await page.locator('[data-status=done]').waitFor()
  const menu = page.getByLabel('Language')
  const names = await menu.locator('option').allTextContents()
  expect(new Set(names).size).toBe(20)
  expect(names).toEqual(expect.arrayContaining(['Deutsch', 'Français', 'Русский', 'العربية', '日本語']))

  for (const { lang, dir, remove } of Object.values(locales)) {
    await menu.selectOption(lang)
    const zone = page.locator(`.dzu-dropzone[lang="${lang}"]:dir(${dir ?? 'ltr'})`)
    expect(await zone.locator('[data-action=remove]').getAttribute('aria-label')).toBe(remove('a.txt'))
  }
  expect(problems).toEqual([])
})

test('each setting of the editor crops as it says, and the chart shows the editing', async () => {
  const { page, radio, pick, uploads, problems } = await openDemo()
  const picture = await drawPicture(page, { width: 300, height: 200 })
  const settings = [
    { name: 'Free', width: 300, isRound: false },
    { name: 'Square', width: 200, isRound: false },
    { name: 'Round', width: 200, isRound: true },
  ]
  for (const { name, width, isRound } of settings) {
    await radio(name).check()
    await pick(`${name}.jpg`, picture)
    await page.locator('.ReactCrop__crop-selection').waitFor()
    await page.locator('[data-state="preparing.editing"][data-visit=now]').waitFor()
    expect(await page.locator('.ReactCrop--circular-crop').count()).toBe(isRound ? 1 : 0)
    await page.getByRole('button', { name: 'Apply' }).click()
    const shown = page.locator('[data-status=done]', { hasText: name }).locator('img')
    expect(await describePicture(page, await shown.getAttribute('src'))).toMatchObject({ width, height: 200 })
  }

  await radio('Off').check()
  await pick('Off.jpg', picture)
  await expect.poll(() => page.locator('[data-status=done]').count()).toBe(4)
  expect([uploads.arrivals[3].sha256, problems]).toEqual([sha256(picture), []])
})
