import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { dragOver } from '../../support/drag'
import { closeAfterTest, shareBrowser } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import { drawPicture } from '../pictures'
import { shareLab, text } from './driver'

const openLab = shareLab(shareBrowser(), 'component', { context: { reducedMotion: 'reduce' } })
const texts = (...names) => names.map((name) => text(name))
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName)

test.each(['light', 'dark'] as const)('axe finds no violation in any state, %s', async (colorScheme) => {
  const { page, show, pick, zone, button, reaches, run } = await openLab()
  await page.emulateMedia({ colorScheme })
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  // Axe takes a page with no background for a white one.
  await page.addStyleTag({ content: 'html { background: Canvas }' })
  const audit = async (state) => {
    const { violations, passes } = await page.evaluate(`axe.run('#root')`)
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    )
    expect.soft(found, state).toEqual([])
    expect(passes.map(({ id }) => id)).toContain('label')
  }
  const everything = (lab, props) => {
    const send = (file, { onProgress }) =>
      new Promise((resolve, reject) => {
        onProgress(40)
        if (file.name === 'a.png') resolve()
        if (file.name === 'failed.txt') reject({ status: 400, message: 'No' })
        if (file.name === 'retrying.txt') reject({ status: 500, message: 'No' })
      })
    return {
      adapter: Object.assign(send, { discard: async () => {} }),
      validate: ({ meta }) => meta.name === 'preparing.txt' && new Promise(() => {}),
      accept: 'text/plain,image/png',
      maxSizeBytes: 5000,
      retryDelay: 1e5,
      reorderable: true,
      required: true,
      onSubmit() {},
      styles: { dropzone: { '--dzu-list-height': 'none' } },
      ...props,
    }
  }

  await show(everything, { disabled: true })
  await audit('disabled')
  await show(everything)
  await audit('empty')
  const folder = closeAfterTest(createTempFolder({ 'a.txt': 'a' }))
  const auditDrags = async (state) => {
    for (const [verdict, dragged] of Object.entries({
      accept: [folder.path('a.txt')],
      reject: { 'text/plain': 'x' },
    })) {
      const drag = await dragOver(zone, dragged)
      await page.locator(`[data-drag=${verdict}]`).waitFor()
      await audit(`${state}, ${verdict}`)
      await drag.leave()
    }
  }
  await auditDrags('empty')

  const buffer = await drawPicture(page, { width: 8, height: 8, type: 'image/png' })
  await pick({ name: 'a.png', mimeType: 'image/png', buffer })
  await reaches('a.png', 'done')
  await audit('done')
  const busy = texts('preparing.txt', 'sending.txt', 'paused.txt', 'cancelled.txt', 'failed.txt', 'retrying.txt')
  await pick(...busy, text('big.txt', 'x'.repeat(5001)), text('a.zip', 'x', 'application/zip'))
  await button('Pause paused.txt').click()
  await button('Cancel cancelled.txt').click()
  await show(everything, { autoUpload: false })
  await audit('every row, and the notice')
  await auditDrags('every row')

  await show(everything, { autoUpload: false, styles: {} })
  await run((lab) => lab.handle.current.addFiles(Array.from({ length: 200 }, (_, at) => new File([], `${at}.txt`))))
  await reaches('199.txt', 'ready')
  await audit('a long list')
})

describe('focus', () => {
  test('goes to a neighbour when its row is removed, and at last to the input', async () => {
    const { show, pick, button, page } = await openLab()
    await show(() => ({ maxFiles: 3 }))
    await pick(...texts('a', 'b', 'c'))
    await button('Remove b').focus()
    for (const next of ['Remove c', 'Remove a', 'Drag Files or Click to Browse']) {
      await page.keyboard.press('Enter')
      await expect.poll(() => focused(page)).toBe(next)
    }
  })

  test('stays in the row as its buttons change', async () => {
    const { show, pick, button, page, uploads } = await openLab()
    uploads.always('hold')
    await show((lab) => ({ getUploadParams: lab.toServer, autoUpload: false }))
    await pick(...texts('a', 'b'))
    await button('Upload b').focus()
    for (const next of ['Cancel b', 'Retry b', 'Cancel b']) {
      await page.keyboard.press('Space')
      await expect.poll(() => focused(page)).toBe(next)
      if (next === 'Cancel b') await expect.poll(() => uploads.requests.at(-1)?.state).toBe('open')
    }
    await uploads.requests.at(-1).answer()
    await expect.poll(() => focused(page)).toBe('Remove b')
  })

  test('is kept when the input goes and when the notice is dismissed', async () => {
    const { show, pick, button, page } = await openLab()
    await show(() => ({ maxFiles: 1 }))
    await page.locator('input').focus()
    await pick(...texts('a', 'b'))
    await expect.poll(() => focused(page)).toBe('Remove a')
    await button('Dismiss').press('Enter')
    await expect.poll(() => focused(page)).toBe('Remove a')
  })

  test('returns to the input when Submit clears the list', async () => {
    const { show, pick, button, page } = await openLab()
    await show((lab) => ({ onSubmit: () => lab.handle.current.clear() }))
    await pick(text('a'))
    await button('Submit').press('Enter')
    await expect.poll(() => focused(page)).toBe('INPUT')
  })

  test('has a visible ring on every stop of Tab', async () => {
    const { show, pick, button, page } = await openLab()
    await show(() => ({ onSubmit() {}, reorderable: true }))
    await pick(text('a'))
    await button('Remove a').focus()
    for (const key of ['Shift+Tab', 'Tab', 'Tab', 'Tab']) {
      await page.keyboard.press(key)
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
    await pick(...texts('a', 'b', 'c'))
    await button(/^Move a/).focus()
    for (const key of ['ArrowUp', 'ArrowDown', 'End', 'ArrowDown', 'Home', 'ArrowDown']) await page.keyboard.press(key)
    await expect.poll(() => page.getByRole('status').textContent()).toContain('a is 2 of 3')
    await button('Submit').click()
    expect([await notes(), (await names()).join('')]).toEqual([['bac', 'bca', 'abc', 'bac', 'bac'], 'bac'])
  })

  test('by pointer, until the button is let go', async () => {
    const { show, pick, button, page, names, rows } = await openLab()
    await show(reorderable)
    await pick(...texts('a', 'b', 'c'))
    await button(/^Move a/).hover()
    await page.mouse.down()
    await page.mouse.move(100, (await rows.last().boundingBox()).y + 30, { steps: 8 })
    await page.mouse.up()
    await rows.first().hover()
    expect([await names(), await page.evaluate(() => String(getSelection()))]).toEqual([['b', 'c', 'a'], ''])
  })

  test('a tall row and a short one do not trade places back and forth', async () => {
    const { show, pick, button, page, notes, rows } = await openLab()
    await show((lab) => ({
      reorderable: true,
      onReorder: () => lab.notes.push('moved'),
      validate: ({ meta }) => meta.name === 'tall' && 'Far too long. '.repeat(60),
      width: 600,
    }))
    await pick(...texts('a', 'tall'))
    const { x, y, height } = await rows.last().boundingBox()
    await button(/^Move a/).hover()
    await page.mouse.down()
    await page.mouse.move(x + 20, y + height - 5, { steps: 20 })
    await page.mouse.up()
    expect(await notes()).toEqual(['moved'])
  })
})
