import { expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { createDemoEndpoint } from '../browser/demoEndpoint'
import { closeAfterTest } from '../support/fixtures'
import { shareBrowser } from './support/fixtures'

const { open } = shareBrowser()

/** Runs in the page. */
function readPanel() {
  const panel = document.querySelector('[data-upload-devtools]')?.shadowRoot
  const lit = panel?.querySelector('.state[data-visit=now] > rect')
  return {
    why: panel?.querySelector('.why')?.textContent,
    fill: lit && getComputedStyle(lit).fill,
    outline: [...document.querySelectorAll('[data-file-id]')].map((row) => getComputedStyle(row).outlineStyle),
  }
}

test('the panel refuses a request, lights the state in its colour, and marks the row', async () => {
  const uploads = closeAfterTest(createDemoEndpoint())
  const { page, problems } = await open('demo/index.html', { routes: uploads.routes })
  await expect.poll(async () => (await page.evaluate(readPanel)).why).toContain('Add a file')
  await page.evaluate(() => {
    const menu = document.querySelector('[data-upload-devtools]').shadowRoot.querySelector('select')
    menu.value = 'forbidden'
    menu.dispatchEvent(new Event('change', { bubbles: true }))
  })
  await page.pick([text('a.txt'), text('b.txt')])
  await expect
    .poll(() => page.evaluate(readPanel))
    .toEqual({ why: expect.stringContaining('status 403'), fill: 'rgb(185, 39, 28)', outline: ['dashed', 'none'] })
  await expect.poll(() => uploads.arrivals.map(({ name }) => name)).toEqual(['b.txt'])
  expect(problems).toEqual([])
})
