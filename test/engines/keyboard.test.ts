import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { shareBrowser } from './support/fixtures'
import { centreOf, drag, focus } from './support/hands'
import type { Tab } from './support/Tab'

const { openLab } = shareBrowser()
const texts = (names: string) => [...names].map((name) => text(name))
const focused = (page: Tab) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName)

describe('focus', () => {
  test('goes to a neighbour when its row is removed, and at last to the input', async () => {
    const { show, pick, button, page } = await openLab()
    await show(() => ({ maxFiles: 3 }))
    await pick(...texts('abc'))
    await button('Remove c').waitForExist()
    await focus(button('Remove b'))
    for (const next of ['Remove c', 'Remove a', 'Drag Files or Click to Browse']) {
      await page.press('Enter')
      await expect.poll(() => focused(page)).toBe(next)
    }
  })

  test('stays in the row as its buttons change', async () => {
    const { show, pick, button, page, uploads } = await openLab()
    uploads.always('hold')
    await show((lab) => ({ getUploadParams: lab.toServer, autoUpload: false }))
    await pick(...texts('ab'))
    await focus(button('Upload b'))
    for (const [next, requests] of [
      ['Cancel b', 1],
      ['Retry b', 1],
      ['Cancel b', 2],
    ] as const) {
      await page.press('Space')
      await expect.poll(() => focused(page)).toBe(next)
      if (next === 'Cancel b') await expect.poll(() => uploads.requests[requests - 1]?.state).toBe('open')
    }
    await uploads.requests.at(-1).answer()
    await expect.poll(() => focused(page)).toBe('Remove b')
  })

  test('is kept when the input goes and when the notice is dismissed', async () => {
    const { show, run, button, page } = await openLab()
    await show(() => ({ maxFiles: 1 }))
    await focus(page.$('input'))
    await run((lab) => lab.handle.current.addFiles([new File(['a'], 'a'), new File(['b'], 'b')]))
    await expect.poll(() => focused(page)).toBe('Remove a')
    await focus(button('Dismiss'))
    await page.press('Enter')
    await expect.poll(() => focused(page)).toBe('Remove a')
  })

  test('returns to the input when Submit clears the list', async () => {
    const { show, pick, button, page } = await openLab()
    await show((lab) => ({ onSubmit: () => lab.handle.current.clear() }))
    await pick(text('a'))
    await button('Submit').waitForEnabled()
    await focus(button('Submit'))
    await page.press('Enter')
    await expect.poll(() => focused(page)).toBe('INPUT')
  })

  test('has a visible ring on every stop of Tab', async () => {
    const { show, pick, button, page } = await openLab()
    await show(() => ({ onSubmit() {}, reorderable: true }))
    await pick(text('a'))
    await button('Submit').waitForEnabled()
    await focus(button('Remove a'))
    for (const key of ['Shift+Tab', 'Tab', 'Tab', 'Tab']) {
      await page.press(key)
      const ring = () => getComputedStyle(document.activeElement.closest('label, button')).outlineStyle
      expect(await page.evaluate(ring)).toBe('solid')
    }
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Submit')
  })
})

describe('reorderable', () => {
  const reorderable = (lab) => {
    const note = (files) => lab.notes.push(files.map(({ meta }) => meta.name).join(''))
    return { reorderable: true, onReorder: note, onSubmit: note }
  }

  test('by keyboard, which keeps the focus and is announced', async () => {
    const { show, pick, button, page, notes, names } = await openLab()
    await show(reorderable)
    await pick(...texts('abc'))
    await button('Submit').waitForEnabled()
    await focus(button('Move a…'))
    await page.press('ArrowUp', 'ArrowDown', 'End', 'ArrowDown', 'Home', 'ArrowDown')
    await expect.poll(async () => (await page.texts('[role=status]')).join()).toContain('a is 2 of 3')
    await button('Submit').click()
    expect([await notes(), (await names()).join('')]).toEqual([['bac', 'bca', 'abc', 'bac', 'bac'], 'bac'])
  })

  test('by pointer, until the button is let go', async () => {
    const { show, pick, button, page, names } = await openLab()
    await show(reorderable)
    await pick(...texts('abc'))
    await button('Submit').waitForEnabled()
    const to = await page.at('[aria-posinset="3"] > *', 0.1)
    await drag(page, 'mouse', await centreOf(button('Move a…')), to)
    await page.$('.dzu-previewContainer').moveTo()
    expect([await names(), await page.evaluate(() => String(getSelection()))]).toEqual([['b', 'c', 'a'], ''])
  })

  test('a tall row and a short one do not trade places back and forth', async () => {
    const { show, pick, button, page, notes } = await openLab()
    await show((lab) => ({
      reorderable: true,
      onReorder: () => lab.notes.push('moved'),
      validate: ({ meta }) => meta.name === 'tall' && 'Far too long. '.repeat(60),
      width: 600,
    }))
    await pick(text('a'), text('tall'))
    const { x, y } = await page.at('.dzu-previewContainer:has([data-error])', 0, 1)
    await drag(page, 'mouse', await centreOf(button('Move a…')), { x: x + 20, y: y - 5 }, 20)
    expect(await notes()).toEqual(['moved'])
  })
})
