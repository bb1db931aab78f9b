import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { dragOver, dropFiles } from '../support/drag'
import { shareBrowser } from '../support/fixtures'
import { findViolations } from './axe'

const { open } = shareBrowser()
const folder = mkdtempSync(join(tmpdir(), 'drop-target-'))
afterAll(() => rmSync(folder, { recursive: true }))
const onDisk = (name) => (writeFileSync(join(folder, name), name), [join(folder, name)])
const poll = (read) => expect.poll(read, { timeout: 30_000 })

async function openPage(query, context = {}) {
  const opened = await open('anywhere', {
    query,
    context: { permissions: ['clipboard-read', 'clipboard-write'], ...context },
  })
  const { page } = opened
  await page.locator('.wide').waitFor()
  return {
    ...opened,
    at: (selector) => page.locator(selector),
    taken: () => page.evaluate('taken'),
    overlays: () => page.locator('.dzu-overlay').count(),
  }
}

async function pastePicture(page) {
  await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(2, 2)
    canvas.getContext('2d')
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': await canvas.convertToBlob() })])
  })
  await page.keyboard.press('ControlOrMeta+V')
}

describe.each(['component', 'hook'])('dropTarget="window" on the %s', (kind) => {
  test('follows a drag across the page, gives way to another zone, and takes each drop once', async () => {
    const { at, taken, overlays, problems } = await openPage({ kind })
    const drag = await dragOver(at('h1'), onDisk('a.txt'))
    for (const [place, count] of [
      ['.wide', 1],
      ['h1', 1],
      ['.other', 0],
      ['#plain', 0],
      ['textarea', 1],
    ] as const) {
      await drag.moveTo(at(place))
      await poll(overlays).toBe(count)
    }
    await drag.leave()
    await poll(overlays).toBe(0)

    for (const [place, name] of [
      ['h1', 'a'],
      ['.wide', 'b'],
      ['.other', 'c'],
      ['#plain', 'd'],
      ['textarea', 'e'],
    ]) {
      await dropFiles(at(place), onDisk(`${name}.txt`))
    }
    await poll(taken).toEqual(['wide a.txt', 'wide b.txt', 'other c.txt', 'wide e.txt'])
    expect([await at('#plain').inputValue(), await overlays(), problems]).toEqual([
      expect.stringContaining('d.txt'),
      0,
      [],
    ])
  })

  test('leaves dragged and pasted text to a field', async () => {
    const { page, at, taken, overlays } = await openPage({ kind })
    const drag = await dragOver(at('h1'), { 'text/plain': 'dragged' })
    expect(await overlays()).toBe(0)
    await drag.moveTo(at('textarea'))
    await drag.drop()
    await poll(() => at('textarea').inputValue()).toBe('dragged')
    await page.evaluate(() => navigator.clipboard.writeText('pasted'))
    await at('textarea').press('ControlOrMeta+A')
    await at('textarea').press('ControlOrMeta+V')
    await poll(() => at('textarea').inputValue()).toBe('pasted')
    expect(await taken()).toEqual([])
  })

  test('takes a paste, unless another zone has the focus', async () => {
    const { page, at, taken } = await openPage({ kind })
    await pastePicture(page)
    await poll(taken).toEqual(['wide image.png'])
    await at('.other input').focus()
    await pastePicture(page)
    await poll(taken).toEqual(['wide image.png', 'other image.png'])
  })

  test('takes nothing in a disabled fieldset, and shows no overlay', async () => {
    const { page, at, taken, overlays } = await openPage({ kind, disabled: '' })
    const drag = await dragOver(at('h1'), onDisk('a.txt'))
    expect(await overlays()).toBe(0)
    await drag.drop()
    await pastePicture(page)
    await dropFiles(at('.other'), onDisk('b.txt'))
    await poll(taken).toEqual(['other b.txt'])
  })
})

test.each([
  { width: 900, colorScheme: 'light' },
  { width: 360, colorScheme: 'dark' },
])(
  'the overlay covers the window from inside a transformed element, and passes axe: %o',
  async ({ width, colorScheme }) => {
    const { page, at } = await openPage({}, { viewport: { width, height: 600 }, colorScheme })
    await dragOver(at('h1'), onDisk('a.txt'))
    await page.getByText('Drop files anywhere').waitFor()
    expect(await at('.dzu-overlay').boundingBox()).toEqual({ x: 0, y: 0, width, height: 600 })
    expect(await findViolations(page)).toEqual([])
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `overlay-${width}.png`) })
  },
)
