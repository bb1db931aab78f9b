// In a production build, some of the interface loads on demand.
import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { drive, text } from './component/driver'

const { open } = shareBrowser()
const EXTRAS = /extras-.*\.js/

async function openLab(prepare) {
  const lab = drive(await open('component', { mode: 'production', prepare }))
  await lab.show((inPage) => ({ getUploadParams: inPage.toServer, maxSizeBytes: 5e6 }))
  return lab
}

test.each(['hover', 'focus'])('the extras load at a %s, ahead of the first file', async (sign) => {
  const requested = []
  const { page, pick, problems } = await openLab((opened) => opened.on('request', (one) => requested.push(one.url())))
  await page.getByText('Up to 5 MB').waitFor()
  expect(requested.filter((url) => EXTRAS.test(url))).toEqual([])
  await Promise.all([
    page.waitForResponse(EXTRAS),
    page.waitForResponse(/probeMedia/),
    page.locator(sign === 'hover' ? 'label' : 'input')[sign](),
  ])
  await pick(text('a'), text('b'))
  await page.getByText('2 uploaded', { exact: true }).waitFor()
  await expect.poll(() => page.getByRole('status').textContent()).toContain('uploaded')
  expect(problems).toEqual([])
})

test('they also load for a file that the program adds, and that is rejected', async () => {
  const { page, show, run } = await openLab(undefined)
  await show(() => ({ accept: 'image/*' }))
  await run((lab) => lab.handle.current.addFiles([new File([], 'a.txt')]))
  await expect.poll(() => page.locator('.dzu-notice span').textContent()).toBe('Not an accepted type (images)')
})

test('if they cannot load, files are still listed, uploaded, retried and removed, and the error is reported', async () => {
  const lab = await openLab((page) => page.route(EXTRAS, (route) => route.abort()))
  const { page, pick, uploads, button, reaches, problems } = lab
  uploads.next({ status: 500, body: '' })
  await pick(text('a'))
  expect(await page.locator('[data-error]').textContent()).toBe('The server replied 500')
  await button('Retry a').click()
  await reaches('a', 'done')
  await button('Remove a').click()
  await reaches('a', 'removed')
  expect(problems.join()).toMatch(EXTRAS)
})

test('if they cannot load, no file is removed without asking beforeRemove', async () => {
  const { show, pick, button, names } = await openLab((page) => page.route(EXTRAS, (route) => route.abort()))
  await show(() => ({ beforeRemove: () => false }))
  await pick(text('a'))
  await button('Remove a').click()
  expect(await names()).toEqual(['a'])
})
