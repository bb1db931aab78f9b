import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { drawPicture } from '../pictures'
import { shareLab, text } from './driver'
import { centreOf, dragFinger, tap } from './touch'

const openLab = shareLab(shareBrowser(), 'component', { context: { hasTouch: true } })
const texts = (names) => [...names].map((name) => text(name))
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel)

/** Three tiles fit side by side. */
const grid = (_lab, props) => ({ view: 'grid', width: 500, reorderable: true, ...props })

test('pictures stand side by side, at 96 px or more, also on a phone', async () => {
  const { show, pick, page, zone } = await openLab()
  const buffer = await drawPicture(page, { width: 30, height: 20, type: 'image/png' })
  await show(grid, { width: 344 })
  await pick(text('a.png', buffer, 'image/png'), text('b.png', buffer, 'image/png'))
  await expect.poll(() => zone.locator('img').count()).toBe(2)
  const [first, second] = await zone.locator('img').evaluateAll((all) => all.map((one) => one.getBoundingClientRect()))
  expect([first.y, second.x > first.right]).toEqual([second.y, true])
  expect(Math.min(first.width, first.height)).toBeGreaterThanOrEqual(96)
})

test("it fills the zone from inside an element of the app's layout", async () => {
  const { show, pick, page } = await openLab()
  await show((lab) => ({
    view: 'grid',
    width: 500,
    LayoutComponent: ({ dropzoneProps, previews, input }) =>
      lab.h('div', dropzoneProps, lab.h('div', null, previews), input),
  }))
  await pick(text('a'))
  expect((await page.getByRole('list').boundingBox()).width).toBe(498)
})

test.each(['click', 'tap', 'press'])('a tile does all that a row does, by %s', async (how) => {
  const { show, pick, button, reaches, meta, run, page } = await openLab()
  await show((lab) => {
    const send = () => new Promise((_resolve, reject) => (lab.fail = reject))
    return { view: 'grid', autoUpload: false, maxRetries: 0, adapter: Object.assign(send, { discard: async () => {} }) }
  })
  async function use(name) {
    if (how === 'tap') return tap(page, button(name))
    return how === 'press' ? button(name).press('Enter') : button(name).click()
  }
  await pick(text('a'))
  await use('Upload a')
  await use('Pause a')
  expect((await meta('a')).phase).toBe('paused')
  await run((lab) => lab.fail(new Error('Aborted')))
  await use('Resume a')
  await use('Cancel a')
  await reaches('a', 'aborted')
  await use('Retry a')
  await reaches('a', 'uploading')
  await use('Remove a')
  await reaches('a', 'removed')
})

describe('reordering', () => {
  test.each([
    ['ltr', ['bacdef', 'bcdeaf', 'bcdaef', 'abcdef', 'bcdefa']],
    ['rtl', ['abcdef', 'bcdaef', 'bcdeaf', 'bacdef', 'bcdefa']],
  ])('the arrow keys move a tile the way they point, %s', async (dir, expected) => {
    const { show, pick, button, page, names } = await openLab()
    await show(grid, { labels: { dir } })
    await pick(...texts('abcdef'))
    await button(/^Move a/).focus()
    const seen = []
    for (const key of ['ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowUp', 'End']) {
      await page.keyboard.press(key)
      seen.push((await names()).join(''))
    }
    expect([seen, await focused(page)]).toEqual([expected, 'Move a with the arrow keys'])
  })

  test.each(['mouse', 'touch'])('a tile is dragged across and down by %s', async (pointer) => {
    const { show, pick, button, page, names, rows } = await openLab()
    await show(grid)
    await pick(...texts('abcdef'))
    const from = await centreOf(button(/^Move a/))
    const to = await centreOf(rows.nth(4))
    if (pointer === 'mouse') {
      await page.mouse.move(from.x, from.y)
      await page.mouse.down()
      await page.mouse.move(to.x, to.y, { steps: 8 })
      await page.mouse.up()
    } else {
      await dragFinger(page, from, to)
    }
    await expect.poll(async () => (await names()).join('')).toBe('bcdeaf')
  })
})

test('a long grid renders what is in view, in order, and follows a change of width', async () => {
  const { show, run, page, rows } = await openLab()
  await show(grid)
  await run((lab) => lab.handle.current.addFiles(Array.from({ length: 1000 }, (_, at) => new File([], `${at}`))))
  await page.getByText('1,000 ready').waitFor()
  const list = page.getByRole('list', { name: 'Files' })
  /** The names along the list's last line, as the eye finds them. */
  const lastLine = () =>
    list.evaluate((element) => {
      element.scrollTop = element.scrollHeight
      const { left, right, bottom } = element.getBoundingClientRect()
      const tiles = new Set<Element>()
      for (let x = left + 20; x < right - 20; x += 20)
        tiles.add(document.elementFromPoint(x, bottom - 100).closest('[data-file-id]'))
      return [...tiles].filter(Boolean).map((tile) => tile.querySelector('bdi').textContent)
    })
  await expect.poll(lastLine).toEqual(['999'])
  await show(grid, { width: 640 })
  await expect.poll(lastLine).toEqual(['996', '997', '998', '999'])
  expect(await rows.count()).toBeLessThan(40)
})
