import { createRequire } from 'node:module'
import { describe, expect, onTestFinished, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { drawPicture } from '../pictures'
import { shareLab, text } from './driver'
import { measurePrompt } from './prompt'

const openLab = shareLab(shareBrowser(), 'component', { context: { reducedMotion: 'reduce' } })

const STRIP = '.dzu-dropzone { flex-flow: row wrap } .dzu-previewContainer { width: 200px }'

/** The lab with the app's CSS, which goes when the test ends. */
async function openWith(css: string) {
  const driver = await openLab()
  const { page, run, reaches, rows } = driver
  const addCss = async (content: string) => {
    const style = await page.addStyleTag({ content })
    onTestFinished(() => style.evaluate((element) => element.remove()))
  }
  await addCss(css)
  return {
    ...driver,
    addCss,
    async addFiles(count: number) {
      await run(
        (lab, length) => lab.handle.current.addFiles(Array.from({ length }, (_, at) => new File([], `${at}`))),
        count,
      )
      await reaches(`${count - 1}`, 'done')
    },
    isSideBySide: async () => (await rows.nth(0).boundingBox()).y === (await rows.nth(1).boundingBox()).y,
    styleOf: (selector: string, property: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property),
  }
}

describe('rows that the app lays out', () => {
  test('are still a list, and keep reordering and the focus', async () => {
    const { show, addFiles, page, button, names, isSideBySide } = await openWith(STRIP)
    await show(() => ({ reorderable: true }))
    await addFiles(3)
    expect(await isSideBySide()).toBe(true)
    const session = await page.context().newCDPSession(page)
    const { nodes } = await session.send('Accessibility.getFullAXTree')
    const roles = nodes.filter((node) => !node.ignored).map((node) => node.role.value)
    expect(roles.filter((role) => role.startsWith('list'))).toEqual(['list', 'listitem', 'listitem', 'listitem'])

    await button(/^Move 0/).dragTo(button('Remove 2'))
    expect(await names()).toEqual(['1', '2', '0'])
    await button('Remove 2').press('Enter')
    await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Remove 0')
  })

  test('are all rendered past 100', async () => {
    const { show, addFiles, rows, isSideBySide } = await openWith(STRIP)
    await show()
    await addFiles(120)
    expect([await rows.count(), await isSideBySide()]).toEqual([120, true])
  })

  test.each([
    ['the CSS arrives late', '', STRIP],
    ['the zone is hidden at first', `${STRIP} #root { display: none }`, '#root { display: block }'],
  ])('are found when %s', async (_, before, after) => {
    const { show, addFiles, addCss, isSideBySide } = await openWith(`/* At first */ ${before}`)
    await show()
    await addFiles(2)
    await addCss(after)
    await expect.poll(isSideBySide).toBe(true)
  })

  test('say why a file failed, even in a narrow tile', async () => {
    const { show, pick, page, rows } = await openWith(`${STRIP} .dzu-previewContainer { width: 110px }`)
    await show(() => ({ validate: () => 'Not this one' }))
    await pick(text('a.txt'))
    const reason = await page.locator('[data-error]').boundingBox()
    const body = await page.locator('.dzu-previewBody').boundingBox()
    expect(reason.height).toBeLessThan(body.height)
    expect(body.width).toBeGreaterThanOrEqual(80)
    expect(await rows.evaluate((row) => row.scrollWidth - row.clientWidth)).toBe(0)
  })

  test('show a large photo itself once its max-height is set', async () => {
    const { show, pick, reaches, meta, page } = await openWith('.dzu-previewImage { max-height: 600px }')
    await show()
    await pick(text('a.jpg', await drawPicture(page, { width: 2000, height: 1200, quality: 0.1 }), 'image/jpeg'))
    await reaches('a.jpg', 'done')
    await expect.poll(() => page.locator('img').getAttribute('src')).toBe((await meta('a.jpg')).previewUrl)
  })
})

describe('CSS written for this package', () => {
  test.each([
    ['a height for the list', ':root { --dzu-list-height: 10rem }'],
    ['rows as cards', '.dzu-previewContainer { width: auto; margin: 0 8px; border: 1px solid }'],
    ['a zone that is a block', '.dzu-dropzone { display: block }'],
    ['a list that has its own display', '.dzu-dropzone { display: grid } .dzu-list { display: flow-root }'],
  ])('keeps the scrolling, windowed list: %s', async (_, css) => {
    const { show, addFiles, rows, page } = await openWith(css)
    await show()
    await addFiles(120)
    expect(await rows.count()).toBeLessThan(30)
    expect(await page.locator('.dzu-list').evaluate((list) => list.scrollHeight > list.clientHeight)).toBe(true)
  })

  test('sizes a thumbnail by width and height, with the name beside it', async () => {
    const { show, pick, page } = await openWith('.dzu-previewImage { width: 96px; height: 72px }')
    await show()
    await pick(text('a.png', await drawPicture(page, { width: 30, height: 30, type: 'image/png' }), 'image/png'))
    expect(await page.locator('img').boundingBox()).toMatchObject({ width: 96, height: 72 })
    expect((await page.locator('.dzu-previewBody').boundingBox()).width).toBeGreaterThan(200)
  })

  test.each([
    '.dzu-previewImage { max-height: 40px }',
    '.dzu-previewImage { width: 56px; height: 56px; max-height: 56px }',
    '.dzu-previewImage { max-height: 200px } .dzu-list { display: flow-root }',
  ])('keeps the list and the names with %s', async (css) => {
    const { show, pick, page, zone } = await openWith(css)
    await show()
    await pick(text('a.png', await drawPicture(page, { width: 300, height: 200, type: 'image/png' }), 'image/png'))
    await page.waitForFunction('document.images[0]?.naturalWidth > 0')
    expect((await page.locator('.dzu-previewBody').boundingBox()).width).toBeGreaterThan(200)
    expect(await zone.getAttribute('data-restyled')).toBeNull()
  })

  test('is not mistaken for none when our stylesheet arrives late', async () => {
    const { show, pick, page, zone, styleOf } = await openWith('body { margin: 8px }')
    const switchSheet = (isOn) => page.evaluate(`document.styleSheets[0].disabled = ${!isOn}`)
    onTestFinished(() => switchSheet(true))
    await switchSheet(false)
    await show()
    await pick(text('a.png', await drawPicture(page, { width: 300, height: 200, type: 'image/png' }), 'image/png'))
    await page.waitForFunction('document.images[0]?.naturalWidth > 0')
    await expect.poll(() => styleOf('.dzu-previewButton', 'border-top-width')).toBe('0px')
    expect([await zone.getAttribute('data-restyled'), await zone.locator('style').count()]).toEqual(['all', 0])

    await switchSheet(true)
    await expect.poll(() => zone.getAttribute('data-restyled')).toBeNull()
    expect(await page.locator('img').boundingBox()).toMatchObject({ width: 40, height: 40 })
  })

  test('is not looked for in a zone that has yet to join the page', async () => {
    const { run, page, zone } = await openWith('body { margin: 8px }')
    const picture = await drawPicture(page, { width: 300, height: 200, type: 'image/png' })
    await run(
      (lab, previewUrl) => {
        const root = document.getElementById('root')
        const uploader = lab.library.createUploader({
          storedFiles: [{ name: 'a.png', size: 1, url: '/a', previewUrl }],
        })
        root.remove()
        lab.show({ uploader })
        document.body.append(root)
      },
      `data:image/png;base64,${picture.toString('base64')}`,
    )
    await page.waitForFunction('document.images[0]?.naturalWidth > 0')
    expect(await page.locator('img').boundingBox()).toMatchObject({ width: 40, height: 40 })
    expect(await zone.getAttribute('data-restyled')).toBeNull()
  })

  test.each([':root', '.dzu-dropzone'])('sets the colours on %s', async (selector) => {
    const colours = '--dzu-surface: rgb(1, 1, 1); --dzu-text: rgb(2, 2, 2); --dzu-accent: rgb(3, 3, 3)'
    const { show, addFiles, styleOf } = await openWith(`${selector} { ${colours} }`)
    await show(() => ({ onSubmit() {} }))
    await addFiles(1)
    const painted = [
      await styleOf('.dzu-dropzone', 'background-color'),
      await styleOf('.dzu-submitButton', 'color'),
      await styleOf('.dzu-previewFileName', 'color'),
      await styleOf('label', 'color'),
      await styleOf('.dzu-submitButton', 'background-color'),
    ]
    expect(painted).toEqual([1, 1, 2, 3, 3].map((level) => `rgb(${level}, ${level}, ${level})`))
  })
})

describe('the empty zone', () => {
  test.each([
    ['in a parent that fits its content', '#root { width: fit-content }', undefined],
    [
      'with a long text in a narrow zone',
      '.dzu-dropzone { width: 200px }',
      'Drop your scans and photos here. '.repeat(5),
    ],
  ])('has room for its text %s', async (_, css, inputContent) => {
    const { show, zone, page } = await openWith(css)
    await show((_lab, props) => props, { inputContent })
    const [outer, inner] = [await zone.boundingBox(), await page.locator('label').evaluate(measurePrompt)]
    expect(inner.width).toBeGreaterThan(150)
    expect([inner.y >= outer.y, inner.y + inner.height <= outer.y + outer.height]).toEqual([true, true])
  })

  test('does not widen a narrow column', async () => {
    const { run, zone } = await openWith('#root { display: grid; grid-template-columns: 1fr 1fr; width: 300px }')
    await run((lab) => lab.render(lab.h('div', null, lab.zone())))
    expect((await zone.boundingBox()).width).toBe(150)
  })

  test("keeps its text's look under the page's rule for any span", async () => {
    const { show, page } = await openWith('span { font-size: 3px }')
    await show()
    expect((await page.locator('label').evaluate(measurePrompt)).fontSize).toBe('16px')
  })

  test('grows with tall content, and a click in its padding opens the picker', async () => {
    const { show, zone, page } = await openWith('.dzu-dropzone { padding: 30px }')
    await show(({ h }) => ({ inputContent: h('div', { style: { height: 300 } }, 'Drop') }))
    expect((await zone.boundingBox()).height).toBe(362)
    const control = await page.evaluate(() => document.elementFromPoint(20, 20).closest('label').control.type)
    expect(control).toBe('file')
  })

  test.each(['Drop', ''])('leaves the controls in dropzoneContent free, with the label "%s"', async (inputContent) => {
    const { show, button, notes } = await openWith('.dzu-dropzone { padding: 30px }')
    const withHelp = (lab, props) => ({
      dropzoneContent: lab.h('button', { onClick: () => lab.notes.push('help') }, 'Help'),
      ...props,
    })
    await show(withHelp, { inputContent })
    await button('Help').click()
    expect(await notes()).toEqual(['help'])
  })
})

test('a blank "add" label takes no room until it has the focus', async () => {
  const { show, addFiles, button, page, zone, styleOf } = await openWith('body { margin: 8px }')
  await show(() => ({ inputWithFilesContent: '' }))
  await addFiles(1)
  const height = () => page.locator('label').evaluate((label) => label.offsetHeight)
  expect(await height()).toBe(0)
  expect(await zone.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0)
  await button('Remove 0').press('Tab')
  expect(await height()).toBeGreaterThan(10)
  expect(await styleOf('label', 'outline-style')).toBe('solid')
})

test.each([
  ['dark', '#111827', '#e5e7eb'],
  ['dark grey', '#1f2937', '#f9fafb'],
  ['light', '#f8f9fa', '#212529'],
])('a %s page with no color-scheme shows through, and all text is readable', async (_, background, color) => {
  const css = `html { color-scheme: normal !important; background: ${background}; color: ${color} }`
  const { show, pick, reaches, page, styleOf } = await openWith(css)
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  await show(() => ({ onSubmit() {}, accept: '.txt', maxSizeBytes: 20 }))
  await pick(text('a.txt'), text('big.txt', 'x'.repeat(21)), text('a.zip'))
  await reaches('a.txt', 'done')
  expect(await styleOf('.dzu-dropzone', 'background-color')).toBe('rgba(0, 0, 0, 0)')
  const { violations, passes } = await page.evaluate(`axe.run('#root', { runOnly: 'color-contrast' })`)
  expect(violations.flatMap(({ nodes }) => nodes.map((node) => node.failureSummary))).toEqual([])
  const checked = passes[0].nodes.map((node) => node.html).join()
  for (const part of ['Ready', 'Larger than', 'Add Files', 'Submit', 'a.zip']) expect(checked).toContain(part)
})
