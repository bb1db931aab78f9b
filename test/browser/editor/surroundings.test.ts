import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { openEditor } from './driver'
import { expectNear } from './maps'

const browser = shareBrowser()
const QUARTER = { size: [120, 80], from: [0, 0], to: [119, 79] }

/** `wrap` runs in the page, and puts the zone into the app's markup. */
async function editIn(wrap, options = {}) {
  const driver = await openEditor(browser, options)
  await driver.page.evaluate(
    `lab.render((${wrap})(lab, lab.zone({ getUploadParams: lab.toServer, editor: lab.library.imageEditor() })))`,
  )
  await driver.pick(await driver.map())
  await driver.shows()
  async function cropsAQuarter() {
    await driver.drag(await driver.at(1, 1), await driver.at(0.5, 0.5))
    await driver.press('apply')
    expectNear(await driver.pixelsOf(), QUARTER)
  }
  return { ...driver, cropsAQuarter }
}

test("a form and a label around the zone hear nothing of the dialog's events", async () => {
  const { page, run, notes, dialog, zone, cropsAQuarter, statuses } = await editIn(({ h, notes }, zone) => {
    const note = (event) => (notes.push(event.type), event.type === 'submit' && event.preventDefault())
    const listeners = { onSubmit: note, onChange: note, onClick: note, onKeyDown: note, onPointerDown: note }
    return h('form', listeners, h('label', null, zone), h('button', null, 'Send'))
  })
  await run((lab) => lab.notes.splice(0))
  for (const key of ['ArrowRight', 'Enter', 'Home']) await page.getByRole('slider').press(key)
  await dialog.getByRole('heading').click()
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['x'], 'dropped.txt'))
    return transfer
  })
  await dialog.dispatchEvent('dragenter', { dataTransfer })
  expect(await zone.getAttribute('data-drag')).toBe('idle')
  await dialog.dispatchEvent('drop', { dataTransfer })
  await cropsAQuarter()
  expect([await notes(), await statuses('dropped.txt')]).toEqual([[], []])
})

test("Escape leaves the app's own modal open, and the focus goes into the zone", async () => {
  const { page, reaches, notes } = await editIn(({ h, notes }, zone) => {
    document.addEventListener('keydown', ({ key }) => notes.push(key), true)
    const note = ({ type }) => notes.push(type)
    return h('dialog', { id: 'app', ref: (modal) => modal?.showModal(), onClose: note, onCancel: note }, zone)
  })
  await page.keyboard.press('Escape')
  await reaches('map.png', 'removed')
  await page.locator('#app[open] .dzu-dropzone:focus-within').waitFor({ state: 'attached' })
  expect(await notes()).toEqual([])
})

test.each(['apply', 'skip', 'cancel'])('after %s, a full zone that never had the focus gets it', async (action) => {
  const { page, showZone, pick, map, shows, press, dialog } = await openEditor(browser)
  await showZone({}, { maxFiles: 1 })
  await pick(await map())
  await shows()
  await press(action)
  await dialog.waitFor({ state: 'detached' })
  await expect.poll(() => page.evaluate(`document.activeElement.closest('.dzu-dropzone') !== null`)).toBe(true)
})

test('it works in a shadow root', async () => {
  const { cropsAQuarter } = await editIn(({ library }, zone) => {
    const host = document.body.appendChild(document.createElement('div'))
    return library.createPortal(zone, host.attachShadow({ mode: 'open' }))
  })
  await cropsAQuarter()
})

test('it works in a portal into a frame', async () => {
  const { page, run, map, drag, pixelsOf } = await openEditor(browser)
  await run(({ render, zone, library, toServer }) => {
    const frame = Object.assign(document.createElement('iframe'), { width: 700, height: 600 })
    const { body } = document.body.appendChild(frame).contentDocument
    render(library.createPortal(zone({ getUploadParams: toServer, editor: library.imageEditor() }), body))
  })
  const frame = page.frameLocator('iframe')
  await frame.locator('input[type=file]').setInputFiles(await map())
  const { x, y, width, height } = await frame.locator('.dzu-editorView').boundingBox()
  await drag({ x: x + width, y: y + height }, { x: x + width / 2, y: y + height / 2 })
  await frame.locator('[data-action=edit-apply]').click()
  expectNear(await pixelsOf(), QUARTER)
})

test.each(['hidden', 'disabled'])('it stays usable when the zone is %s meanwhile', async (property) => {
  const { page, cropsAQuarter } = await editIn(({ h }, zone) => h('fieldset', null, zone))
  await page.evaluate(`document.querySelector('fieldset').${property} = true`)
  await page.locator('body > dialog[open]').waitFor()
  await cropsAQuarter()
})

test("it works under a strict Content-Security-Policy, and beside the library's own stylesheet", async () => {
  const { page, showZone, pick, map, shows, drag, at, press, pixelsOf } = await openEditor(browser)
  await page.addStyleTag({ path: createRequire(import.meta.url).resolve('react-image-crop/dist/ReactCrop.css') })
  await page.evaluate(() => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "default-src 'self'" }
    document.head.append(Object.assign(document.createElement('meta'), policy))
  })
  await showZone({}, { previewTypes: [] })
  await pick(await map())
  await shows()
  await drag(await at(1, 1), await at(0.5, 0.5))
  await press('apply')
  expectNear(await pixelsOf(), QUARTER)
})

test('it works on a page that the browser translates', async () => {
  const { page, showZone, pick, map, shows, press, arrival } = await openEditor(browser, { translator: {} })
  await showZone()
  await pick(await map('a.png'), await map('b.png'), await map('c.png'))
  for (const name of ['a.png', 'b.png', 'c.png']) {
    await shows(name)
    await page.locator('[data-action=edit-apply] font').first().waitFor()
    await press('apply')
    await arrival(name)
  }
})

test('axe finds nothing, and nothing overflows, in any scheme, width or direction', async () => {
  const { page, showZone, pick, map, shows, press, dialog } = await openEditor(browser)
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  await showZone()
  await pick(await map(`${'long '.repeat(30)}map.png`), await map('next.png'))
  await shows()
  await page.evaluate('HTMLCanvasElement.prototype.toBlob = (done) => done(null)')
  await press('rotate-left')
  await press('apply')
  await page.getByRole('alert').waitFor()

  for (const [colorScheme, forcedColors, width, dir] of [
    ['light', 'none', 1200, 'ltr'],
    ['dark', 'none', 360, 'rtl'],
    ['light', 'active', 360, 'ltr'],
  ] as const) {
    await page.emulateMedia({ colorScheme, forcedColors })
    await page.setViewportSize({ width, height: 700 })
    await showZone({}, { labels: { dir } })
    const { violations, passes } = await page.evaluate(`axe.run('dialog')`)
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.failureSummary}`))).toEqual([])
    expect(passes.map(({ id }) => id)).toContain('color-contrast')
    expect(await dialog.evaluate((box) => [box.scrollWidth - box.clientWidth, box.dir])).toEqual([0, dir])
  }
})
