import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { startDemoApi } from '../../demo/server/api'
import { fromRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { drawPicture } from './pictures'

const { open } = shareBrowser()
const LONG = 'QuarterlyReportOfTheNorthernRegion'.repeat(4)
const pages = readdirSync(fromRoot('demo'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.html'),
)

/** Runs in the page. Lists what makes it scroll sideways, and what sticks out of its card. */
function findOverflow() {
  const { scrollWidth, clientWidth } = document.documentElement
  const cards = [...document.querySelectorAll('.card')].filter((card) => card.scrollWidth > card.clientWidth)
  return [
    ...(scrollWidth > clientWidth ? [`the page is ${scrollWidth} px wide`] : []),
    ...cards.map((card) => `a card holds ${card.scrollWidth} px in ${card.clientWidth}`),
  ]
}

/** For each page, the steps that put long names on it. The width is checked after each. */
const JOURNEYS = {
  'index.html': ({ page, pick, picture, sees }) => [
    () => pick('jpg', picture).then(() => page.locator('.receipt').waitFor()),
    () => page.getByRole('radio', { name: 'Grid' }).check(),
    () => page.getByRole('switch', { name: 'Failing server' }).check(),
    () => pick('txt', 'text').then(() => sees('1 failed')),
    () => page.getByLabel('Language').selectOption('de'),
    () => page.getByLabel('Language').selectOption('ar'),
  ],
  'resumable.html': ({ page, pick }) => [() => pick('txt', 'text').then(() => page.locator('.receipt').waitFor())],
  'wizard.html': ({ page, pick, press, sees }) => [
    () => page.getByLabel('Title').fill(LONG),
    () => press('Next').then(() => pick('txt', 'text')),
    () => press('Next').then(() => sees('Check before you send')),
    () => press('Send').then(() => sees('Everything has arrived')),
  ],
  'claim.html': ({ page, pick, picture, press, sees }) => [
    () => page.getByLabel('What happened?').fill(LONG),
    () => pick('jpg', picture, '#photos').then(() => page.getByLabel('Caption', { exact: true }).fill(LONG)),
    () => pick('txt', 'DEMO-VIRUS', '#report').then(() => sees('The scan found a virus')),
    () => press('Save').then(() => page.locator('#report[aria-invalid=true]').waitFor({ state: 'attached' })),
  ],
  'without-react.html': ({ page, sees }) => [
    async () => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator('#zone').click()])
      await chooser.setFiles({ name: `${LONG}.txt`, mimeType: '', buffer: Buffer.from('text') })
      await sees('Done')
    },
  ],
  'recipes/avatar.html': ({ pick, picture, press, sees }) => [
    () => pick('txt', 'text').then(() => sees(LONG)),
    () => pick('jpg', picture).then(() => sees('Apply')),
    () => press('Apply').then(() => sees('Saved')),
  ],
  'recipes/base64.html': ({ pick, picture, sees }) => [
    () => pick('txt', 'text').then(() => sees(LONG)),
    () => pick('jpg', picture).then(() => sees('characters')),
  ],
  'recipes/custom.html': ({ pick, picture, sees }) => [() => pick('jpg', picture).then(() => sees('1 of 1 uploaded'))],
  'recipes/gallery.html': ({ page, pick, picture, press, sees }) => [
    () => page.getByLabel('Title').fill(LONG),
    () => pick('txt', 'text').then(() => sees(LONG)),
    () => pick('jpg', picture).then(() => page.locator('[data-status=ready]').waitFor()),
    () => press('Save').then(() => sees('"photos"')),
  ],
  'recipes/import.html': ({ pick, sees }) => [
    () => pick('csv', 'name,email\nAna,ana').then(() => sees(LONG)),
    () => pick('csv', `name,email\n${LONG},${LONG}@example.com`).then(() => sees('Contacts read: 1')),
  ],
  'recipes/message.html': ({ page, pick, picture, press, sees }) => [
    () => page.getByRole('textbox').fill(LONG),
    () => pick('jpg', picture).then(() => sees('1 of 1 uploaded')),
    () => press('Send').then(() => page.getByRole('log').getByText('.jpg').waitFor()),
  ],
}

test.each(pages)('%s fits in 360 px, empty and with long names', async (name) => {
  const { routes } = closeAfterTest(await startDemoApi())
  const { page, problems } = await open(`demo/${name}`, { routes, context: { viewport: { width: 360, height: 740 } } })
  await page.locator('.card').first().waitFor()
  expect(await page.evaluate(findOverflow)).toEqual([])

  const steps = JOURNEYS[name]({
    page,
    picture: await drawPicture(page, { width: 600, height: 200 }),
    pick: (extension, content, input = 'input[type=file]') =>
      page.locator(input).setInputFiles({ name: `${LONG}.${extension}`, mimeType: '', buffer: Buffer.from(content) }),
    press: (label) => page.getByRole('button', { name: label, exact: true }).click(),
    sees: (text) => page.getByText(text).first().waitFor(),
  })
  for (const [index, step] of steps.entries()) {
    await step()
    expect(await page.evaluate(findOverflow), `after step ${index + 1}`).toEqual([])
  }
  expect(problems).toEqual([])
})
