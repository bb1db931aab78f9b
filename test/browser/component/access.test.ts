import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { dragOver } from '../../support/drag'
import { closeAfterTest, shareBrowser } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import { drawPicture } from '../pictures'
import { shareLab, text } from './driver'

const openLab = shareLab(shareBrowser(), 'component', { context: { reducedMotion: 'reduce' } })
const texts = (...names) => names.map((name) => text(name))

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
