import { rmSync, utimesSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { dragOver, dropFiles } from '../../support/drag'
import { closeAfterTest, shareBrowser } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import { sha256 } from '../../support/uploadServer'
import { copyPicture } from '../pictures'
import { shareLab, text } from './driver'

const openLab = shareLab(shareBrowser(), 'component', { context: { viewport: { width: 320, height: 900 } } })
const onDisk = (files) => closeAfterTest(createTempFolder(files))
const paths = (lab) => lab.handle.current.getFiles().map(({ meta }) => meta.relativePath)

describe('folders', () => {
  test('a drop gives the same 150 files and paths as a pick, without .DS_Store', async () => {
    const names = Array.from({ length: 150 }, (_, index) => `trip/${index < 120 ? '' : 'day 2/'}${index}.txt`)
    const folder = onDisk(Object.fromEntries([...names, 'trip/.DS_Store'].map((name) => [name, name])))
    const { show, zone, page, run } = await openLab()
    await show(() => ({ directory: true }))
    await dropFiles(zone, [folder.path('trip')])
    await expect.poll(async () => (await run(paths)).sort()).toEqual(names.sort())
    await run((lab) => lab.handle.current.clear())
    await page.locator('input').setInputFiles(folder.path('trip'))
    await expect.poll(async () => (await run(paths)).sort()).toEqual(names)
  })

  test('an entry that cannot be read is reported, and the rest arrive', async () => {
    const folder = onDisk({ 'trip/a.txt': 'a', 'trip/locked.txt': 'b' })
    const { show, zone, page, run, names } = await openLab()
    // No mode keeps root from reading a file, so the browser's refusal is staged.
    await run(() => {
      const lock = (entry) =>
        entry.name === 'locked.txt' ? Object.assign(entry, { file: (_, fail) => fail() }) : entry
      const stage = ({ dataTransfer }) => {
        const reader = Object.getPrototypeOf(dataTransfer.items[0].webkitGetAsEntry().createReader())
        const { readEntries } = reader
        reader.readEntries = function (give, fail) {
          readEntries.call(this, (entries) => give(entries.map(lock)), fail)
        }
      }
      addEventListener('drop', stage, { once: true, capture: true })
    })
    await show()
    await dropFiles(zone, [folder.path('trip')])
    await expect.poll(names).toEqual(['trip/a.txt'])
    expect(await page.locator('.dzu-notice li').allTextContents()).toEqual(['trip/locked.txtCould not be read'])
  })

  test('the same name, size and date in two subfolders are two files, sent with their paths', async () => {
    const folder = onDisk({ 'trip/a/x.txt': 'x', 'trip/b/x.txt': 'x' })
    for (const name of ['trip/a/x.txt', 'trip/b/x.txt']) utimesSync(folder.path(name), 1e9, 1e9)
    const { show, zone, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, duplicates: 'reject' }))
    await dropFiles(zone, [folder.path('trip')])
    const sent = await Promise.all([0, 1].map(async (index) => (await uploads.request(index)).file.name))
    expect(sent.sort()).toEqual(['trip/a/x.txt', 'trip/b/x.txt'])
  })

  test('a file that transform renames keeps its folder', async () => {
    const folder = onDisk({ 'trip/a.txt': 'a' })
    const { show, zone, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, transform: (file) => new File([file], '$&.md') }))
    await dropFiles(zone, [folder.path('trip')])
    expect((await uploads.request(0)).file.name).toBe('trip/$&.md')
  })
})

describe('the picker', () => {
  test('takes a file again after it was removed', async () => {
    const folder = onDisk({ 'a.txt': 'a' })
    const { show, pick, button, names, page } = await openLab()
    await show()
    await pick(folder.path('a.txt'))
    await button('Remove a.txt').click()
    expect(await page.locator('input').inputValue()).toBe('')
    await pick(folder.path('a.txt'))
    await expect.poll(names).toEqual(['a.txt'])
  })

  test.each([
    ['a click', ({ page }) => page.getByText('Pick').click()],
    [
      'Tab and Enter',
      ({ page }) =>
        page
          .getByText('Open')
          .press('Tab')
          .then(() => page.keyboard.press('Enter')),
    ],
    [
      'Tab and Space',
      ({ page }) =>
        page
          .getByText('Open')
          .press('Tab')
          .then(() => page.keyboard.press('Space')),
    ],
    ['open()', ({ button }) => button('Open').click()],
    ['a click on a label that holds a button', ({ page }) => page.getByText('Pick').click(), { inLabel: true }],
    ['open() from a button in the label', ({ button }) => button('Open').click(), { inLabel: true }],
    ['open() with no input', ({ button }) => button('Open').click(), { InputComponent: null }],
  ])('opens once on %s', async (_, open, props = {}) => {
    const driver = await openLab()
    const { page, run, reaches } = driver
    await run(({ render, h, zone, handle }, { inLabel, ...given }) => {
      const opener = h('button', { onClick: () => handle.current.open() }, 'Open')
      const inputContent = h('div', null, h('p', null, 'Pick'), inLabel && opener)
      render(h('div', null, !inLabel && opener, zone({ inputContent, accept: '.txt', ...given })))
    }, props)
    const choosers = []
    const collect = (chooser) => choosers.push(chooser)
    page.on('filechooser', collect)
    // A round trip, so that the browser is intercepting by the time of the key.
    await run(() => {})
    await open(driver)
    await expect.poll(() => choosers.length).toBe(1)
    expect([choosers[0].isMultiple(), await choosers[0].element().getAttribute('accept')]).toEqual([true, '.txt'])
    await choosers[0].setFiles(text('a.txt'))
    await reaches('a.txt', 'done')
    page.off('filechooser', collect)
    expect([choosers.length, await page.locator('body > input').count()]).toEqual([1, 0])
  })
})

describe('dragging', () => {
  test('across children does not flicker, and out of the window ends the highlight', async () => {
    const folder = onDisk({ 'a.txt': 'a' })
    const { show, pick, page, rows, button, zone, run, notes } = await openLab()
    await show()
    await pick(text('b.txt'))
    const drag = await dragOver(rows, [folder.path('a.txt')])
    await page.locator('[data-drag=accept]').waitFor()
    await run((lab) => {
      const root = document.querySelector('[data-drag]')
      new MutationObserver(() => lab.notes.push(root.dataset.drag)).observe(root, { attributeFilter: ['data-drag'] })
    })
    for (const target of [button('Remove b.txt'), page.locator('label'), zone, rows]) await drag.moveTo(target)
    await drag.leave()
    await expect.poll(notes).toEqual(['idle'])
  })

  test.each(['text', 'an empty folder'])('dropping %s adds nothing, ends the highlight and says so', async (kind) => {
    const { show, zone, page, rows } = await openLab()
    await show()
    await dropFiles(zone, kind === 'text' ? { 'text/plain': 'hello' } : [onDisk({ 'empty/': '' }).path('empty')])
    await expect.poll(() => page.getByRole('status').textContent()).toBe('That holds no file to add')
    expect(await page.locator('.dzu-notice').textContent()).toBe('That holds no file to add')
    expect([await rows.count(), await zone.getAttribute('data-drag')]).toEqual([0, 'idle'])
  })

  test.each([true, false])('preventDropOnDocument=%s', async (isOn) => {
    const folder = onDisk({ 'a.txt': 'a' })
    const { run, page, notes, rows } = await openLab()
    await run((lab, preventDropOnDocument) => {
      lab.render(lab.h('div', null, lab.h('p', null, 'Beside'), lab.zone({ preventDropOnDocument })))
      const note = (event) => setTimeout(() => lab.notes.push(event.defaultPrevented))
      addEventListener('dragover', note, { once: true })
    }, isOn)
    const drag = await dragOver(page.getByText('Beside'), [folder.path('a.txt')])
    await expect.poll(notes).toEqual([isOn])
    await (isOn ? drag.drop() : drag.leave())
    expect([await rows.count(), page.context().pages().length]).toEqual([0, 1])
  })
})

test('a paste goes to the focused zone alone, and text in a field is left alone', async () => {
  const { run, page, zone } = await openLab()
  await run(({ render, h, zone: make }) =>
    render(h('div', null, h('p', null, 'Beside'), make(), make({ dropzoneContent: h('textarea') }))),
  )
  const counts = () => Promise.all([0, 1].map((index) => zone.nth(index).getByRole('listitem').count()))
  await copyPicture(page, 'words')
  await page.getByText('Beside').click()
  await page.keyboard.press('ControlOrMeta+V')
  await page.locator('textarea').press('ControlOrMeta+V')
  expect(await page.locator('textarea').inputValue()).toBe('words')
  await zone.first().locator('input').press('ControlOrMeta+V')
  await expect.poll(counts).toEqual([1, 0])
  await zone.last().click({ position: { x: 6, y: 30 } })
  await page.keyboard.press('ControlOrMeta+V')
  await expect.poll(counts).toEqual([1, 1])
})

describe('names and bytes', () => {
  test('any name is shown as text and sent intact, and the layout holds at 320 px', async () => {
    const hostile = [
      'caf\u00e9.txt',
      'cafe\u0301.txt',
      '日本語😀.txt',
      'a\u202Etxt.exe',
      '\u200Fملف.txt',
      `it's "x".txt`,
    ]
    hostile.push('<img src=x onerror=alert(1)>.txt', `${'w'.repeat(251)}.txt`)
    const { show, pick, reaches, names, uploads, page } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, concurrency: 1, reorderable: true, maxFiles: 8 }))
    await pick(...[...hostile, 'v'.repeat(255)].map((name) => text(name)))
    await reaches(hostile.at(-1), 'done')
    expect(await names()).toEqual(hostile)
    // The form encoding of HTML writes a quote in a file name as %22.
    expect(uploads.requests.map(({ file }) => file.name.replaceAll('%22', '"'))).toEqual(hostile)
    const overflowing = (elements) => elements.filter((one) => one.scrollWidth > one.clientWidth).length
    expect(await page.locator('html, .dzu-dropzone, .dzu-list, .dzu-notice').evaluateAll(overflowing)).toBe(0)
    expect(await page.locator('img').count()).toBe(0)
  })

  test('text in any encoding reaches the server as the same bytes', async () => {
    const contents = [Buffer.from('\ufeffé\r\n', 'utf16le'), Buffer.from('é\n\r', 'latin1'), Buffer.from('\ufeffé\n')]
    const { show, pick, reaches, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, concurrency: 1 }))
    await pick(...contents.map((buffer, index) => ({ name: `${index}.txt`, mimeType: 'text/plain', buffer })))
    await reaches('2.txt', 'done')
    expect(uploads.requests.map(({ file }) => file.sha256)).toEqual(contents.map(sha256))
  })

  test.each(['edited', 'deleted'])('a file %s on disk asks to be added again, even in a full list', async (change) => {
    const path = onDisk({ 'a.txt': 'old' }).path('a.txt')
    utimesSync(path, 1e9, 1e9)
    const { show, pick, reaches, button, meta, notes, rows, uploads } = await openLab()
    await show((lab) => ({
      getUploadParams: () => (lab.notes.push('attempt'), lab.toServer()),
      autoUpload: false,
      maxFiles: 1,
      maxRetries: 3,
      retryDelay: 1,
    }))
    await pick(path)
    await reaches('a.txt', 'ready')
    if (change === 'edited') writeFileSync(path, 'newer')
    else rmSync(path)
    await button('Upload a.txt').click()
    await reaches('a.txt', 'exception_upload')
    expect([(await meta('a.txt')).error.code, await notes()]).toEqual(['file-unreadable', ['attempt']])
    expect([await rows.textContent(), await button('Retry a.txt').count()]).toEqual([
      expect.stringContaining('add the file again'),
      0,
    ])

    writeFileSync(path, 'newest')
    await pick(path)
    await button('Upload a.txt').click()
    await reaches('a.txt', 'done')
    expect([await rows.count(), uploads.requests.at(-1).file.sha256]).toEqual([1, sha256('newest')])
  })
})
