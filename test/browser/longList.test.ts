import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'

const { open } = shareBrowser()

async function openList(count: number) {
  const opened = await open('longList', { query: { count: String(count) }, mode: 'production' })
  const { page } = opened
  await page.locator(`[aria-setsize="${count}"] [data-status=done]`).first().waitFor()
  const focused = () => page.evaluate(() => document.activeElement!.getAttribute('aria-label'))
  return { ...opened, focused, list: page.getByRole('list', { name: 'Files' }) }
}

test('Tab reaches every row of a windowed list in order, and Shift+Tab comes back', async () => {
  const { page, list, problems } = await openList(130)
  await page.evaluate(() => {
    const visited = (window.visited = [])
    addEventListener('focusin', ({ target }) => visited.push(target.getAttribute('aria-label')))
  })
  await list.focus()
  for (let row = 0; row < 130; row++) await page.keyboard.press('Tab')
  for (let row = 0; row < 129; row++) await page.keyboard.press('Shift+Tab')

  const down = Array.from({ length: 130 }, (_, index) => `Remove ${index}.txt`)
  expect(await page.evaluate(() => window.visited)).toEqual(['Files', ...down, ...down.toReversed().slice(1)])
  expect(await page.getByRole('listitem').count()).toBeLessThan(30)
  expect(problems).toEqual([])
})

test('End and Tab reach the last of 10,000 rows', async () => {
  const { page, list, focused } = await openList(10_000)
  await list.focus()
  await page.keyboard.press('End')
  await page.getByText('9999.txt', { exact: true }).waitFor()
  for (let presses = 0; presses < 30 && (await focused()) !== 'Remove 9999.txt'; presses++)
    await page.keyboard.press('Tab')
  expect(await focused()).toBe('Remove 9999.txt')
})

test('a focused row keeps the focus when it is scrolled away, and Tab goes on from it', async () => {
  const { page, list, focused } = await openList(1000)
  await page.getByRole('button', { name: 'Remove 2.txt' }).focus()
  await list.evaluate((element) => (element.scrollTop = element.scrollHeight / 2))
  await page.getByText('500.txt', { exact: true }).waitFor()
  expect(await focused()).toBe('Remove 2.txt')
  await page.keyboard.press('Tab')
  expect(await focused()).toBe('Remove 3.txt')
})

test('rows stay in view when the list shrinks past the point where it is windowed', async () => {
  const { page, list, focused } = await openList(101)
  await list.evaluate((element) => (element.scrollTop = element.scrollHeight))
  await page.getByRole('button', { name: 'Remove 100.txt' }).press('Enter')
  await expect.poll(focused).toBe('Remove 99.txt')
  expect(await page.getByRole('listitem').count()).toBe(100)
})

test('the frame that shows a jump already has its rows', async () => {
  const { list } = await openList(1000)
  const drawn = await list.evaluate(async (element) => {
    element.scrollTop = element.scrollHeight / 2
    await new Promise(requestAnimationFrame)
    return element.textContent
  })
  expect(drawn).toContain('500.txt')
})

test.each(['list', 'grid'])("among 10,000 files in a %s, the summary's buttons act on all", async (view) => {
  const { page, problems } = await open('component', { mode: 'production' })
  await page.evaluate((chosen) => {
    const failOnce = new Set(['4000', '9999'])
    const adapter = async ({ name }) => {
      if (lab.isHeld) await new Promise(() => {})
      if (failOnce.delete(name)) throw new Error('Lost')
    }
    lab.isHeld = true
    lab.render(lab.h(lab.library.default, { ref: lab.handle, adapter, view: chosen }))
    lab.handle.current.addFiles(Array.from({ length: 10_000 }, (_, index) => new File(['x'], `${index}`)))
  }, view)
  const press = (action) => page.locator(`[data-action=${action}]`).click()
  await page.waitForFunction(() => lab.handle.current.getFiles()[9999]?.meta.phase === 'queued', null, { polling: 200 })
  await press('cancel-all')
  await page.getByText('10,000 cancelled').waitFor()
  await page.evaluate(() => (lab.isHeld = false))
  await press('retry-all')
  await page.getByText('9,998 uploaded, 2 failed').waitFor({ timeout: 60_000 })
  expect(await page.getByRole('listitem').count()).toBeLessThan(80)
  await press('show-failed')
  expect(await page.locator('.dzu-previewFileName').allTextContents()).toEqual(['4000', '9999'])
  await press('retry-all')
  await page.getByText('10,000 uploaded', { exact: true }).waitFor()
  expect(problems).toEqual([])
})
