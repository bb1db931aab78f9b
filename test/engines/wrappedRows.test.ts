import { expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { shareBrowser } from './support/fixtures'
import { focus } from './support/hands'

const { openLab } = shareBrowser()

const wrapped = (lab, style) => ({
  width: 800,
  PreviewComponent: (props) => lab.h('div', { style }, lab.h(lab.library.Preview, props)),
})

/** From the zone's corner. */
function measureRows() {
  const zone = document.querySelector('.dzu-dropzone').getBoundingClientRect()
  return Array.from(document.querySelectorAll('.dzu-previewContainer'), (row) => {
    const { left, width, top, bottom } = row.getBoundingClientRect()
    return { left: left - zone.left, width, top, bottom }
  })
}

test.each([
  [{}, 1, 798],
  [{ padding: 8, margin: 4 }, 13, 774],
  [{ maxWidth: 600 }, 100, 600],
  [{ width: 400 }, 200, 400],
])('rows that the app wraps in a div with %o are a list', async (style, left, width) => {
  const { show, pick, page } = await openLab()
  await show(wrapped, style)
  await pick(text('a'), text('b'))
  await expect.poll(() => page.texts('.dzu-overall bdi')).toEqual(['2 ready'])
  const [first, second] = await page.evaluate(measureRows)
  expect([first, second]).toMatchObject([1, 2].map(() => ({ left, width })))
  expect(second.top).toBeGreaterThanOrEqual(first.bottom)
})

test("the default list fills the zone from inside an element of the app's layout", async () => {
  const { show, pick, page } = await openLab()
  await show((lab) => ({
    width: 800,
    LayoutComponent: ({ dropzoneProps, previews, input }) =>
      lab.h('div', dropzoneProps, lab.h('div', null, previews), input),
  }))
  await pick(text('a'))
  await expect.poll(() => page.evaluate(measureRows)).toMatchObject([{ width: 798 }])
})

test('when a wrapped row is removed, the focus goes to the next', async () => {
  const { show, pick, button, page } = await openLab()
  await show(wrapped, {})
  await pick(text('a'), text('b'), text('c'))
  await button('Remove c').waitForExist()
  await focus(button('Remove b'))
  await page.press('Enter')
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Remove c')
})
