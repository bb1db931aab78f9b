import { describe, expect, test } from 'vitest'
import { expectNear } from '../browser/editor/maps'
import { openEditor } from './support/editor'
import { shareBrowser } from './support/fixtures'

const browser = shareBrowser()
const PICKER = '[aria-label=Pick]'

async function editIn(kind, { hasFocus = true } = {}) {
  const driver = await openEditor(browser, 'editorInModal')
  const { page, run, focus, pick, map, shows } = driver
  await run(({ render, h, library }, name) => render(h(library.InModal, { kind: name })), kind)
  await page.$(PICKER).waitForExist()
  const picture = await map()
  await focus(PICKER)
  if (!hasFocus)
    await page.evaluate(`document.querySelector('${PICKER}').onchange = () => document.activeElement.blur()`)
  await pick(picture)
  await shows()
  return driver
}

describe.each(['Radix', 'React Aria', 'a plain div'])(
  'the editor of `useUploader`, in a modal made with %s',
  (kind) => {
    test('takes presses, can be read, and leaves the modal to close as before', async () => {
      const { page, browser: driver, drag, at, press, pixelsOf, focused } = await editIn(kind)
      expect(
        await page.evaluate(`document.querySelector('.dzu-editor').closest('[inert], [aria-hidden=true]') === null`),
      ).toBe(true)
      await drag(await at(1, 1), await at(0.5, 0.5))
      await press('apply')
      expectNear(await pixelsOf(), { size: [120, 80], from: [0, 0], to: [119, 79] })
      await expect.poll(focused).toBe('Pick')
      await driver.action('pointer').move({ x: 5, y: 5 }).down().up().perform()
      await page.$(PICKER).waitForExist({ reverse: true })
    })

    test('takes keys, and Escape closes only the editor', async () => {
      const { page, focus, focused, received } = await editIn(kind)
      expect(await focused()).toMatch(/^Crop area/)
      await page.press('Tab')
      expect(await focused()).toBe('Top left corner')
      await focus('[data-action=edit-apply]')
      await page.press('Shift+Tab')
      expect(await focused()).toBe('edit-skip')
      await page.press('Escape')
      await expect.poll(focused).toBe('Pick')
      expect([await page.texts('.dzu-editor'), received]).toEqual([[], []])
    })
  },
)

test('it finds the modal when the focus is nowhere, as after a drop', async () => {
  const { press, arrival } = await editIn('React Aria', { hasFocus: false })
  await press('rotate-left')
  await press('apply')
  await arrival('map.png')
})
