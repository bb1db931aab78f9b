// CSS for an earlier build, with the advice in docs/upgrading.md.
import { expect, onTestFinished, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { shareLab, text } from './driver'

const openLab = shareLab(shareBrowser())

async function openWith(content: string) {
  const driver = await openLab()
  const style = await driver.page.addStyleTag({ content })
  onTestFinished(() => style.evaluate((element) => element.remove()))
  return driver
}

test('a zone with no min-height and no height still shows its text, and opens the picker', async () => {
  const { show, page, zone } = await openWith('.dzu-dropzone { min-height: 0 }')
  await show()
  const { clientHeight, scrollHeight } = await zone.evaluate(({ clientHeight, scrollHeight }) => ({
    clientHeight,
    scrollHeight,
  }))
  expect(clientHeight).toBeGreaterThanOrEqual(24)
  expect(scrollHeight).toBe(clientHeight)
  await Promise.all([page.waitForEvent('filechooser'), zone.click()])
})

test('two properties make the zone solid', async () => {
  const { show, zone } = await openWith(':root { --dzu-surface: rgb(1, 2, 3); --dzu-text: rgb(250, 251, 252) }')
  await show()
  const colours = () =>
    zone.evaluate((element) => ['backgroundColor', 'color'].map((name) => getComputedStyle(element)[name]))
  await expect.poll(colours).toEqual(['rgb(1, 2, 3)', 'rgb(250, 251, 252)'])
})

test('a column stacks the elements and the text of the label', async () => {
  const { show, zone } = await openWith('.dzu-inputLabel { flex-direction: column }')
  await show(({ h, React }) => ({
    inputContent: h(React.Fragment, null, h('b', null, 'One'), 'two', h('i', null, 'three')),
  }))
  const [first, last] = [await zone.locator('b').boundingBox(), await zone.locator('i').boundingBox()]
  expect(last.y - first.y).toBeCloseTo(2 * first.height, 0)
})

test('one rule hides the summary after the uploads', async () => {
  const { show, pick, page, uploads } = await openWith('.dzu-overall:not(:has(progress)) { display: none }')
  uploads.always('hold')
  await show((lab) => ({ getUploadParams: lab.toServer }))
  await pick(text('a'))
  await page.locator('.dzu-overall').waitFor()
  await (await uploads.request(0)).answer()
  await page.locator('.dzu-overall').waitFor({ state: 'hidden' })
})

test('one rule keeps the list in a zone that is a grid', async () => {
  const { show, pick, zone, reaches } = await openWith(
    '.dzu-dropzone { display: grid } .dzu-list { display: flow-root }',
  )
  await show()
  await pick(text('a'))
  await reaches('a', 'done')
  expect(await zone.getAttribute('data-restyled')).toBeNull()
})
