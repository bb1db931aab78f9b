import { rmSync, utimesSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { drawPicture } from '../browser/pictures'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'
import { needs } from './support/abilities'
import { dropByScript } from './support/byScript'
import { engine } from './support/engines'
import { shareBrowser } from './support/fixtures'
import { watchPicker } from './support/picker'

const ZONE = '.dzu-dropzone'
const ROW = '.dzu-previewContainer'

const { openLab } = shareBrowser()
const onDisk = (files) => closeAfterTest(createTempFolder(files))
const paths = (lab) => lab.handle.current.getFiles().map(({ meta }) => meta.relativePath)

/** Runs in the page. The next dropped folder's listings go through `stage`, a function in the page. */
function stageListings() {
  function patch({ dataTransfer }) {
    const reader = Object.getPrototypeOf(dataTransfer.items[0].webkitGetAsEntry().createReader())
    const { readEntries } = reader
    reader.readEntries = function (give, fail) {
      readEntries.call(this, async (entries) => give(await window.stage(entries)), fail)
    }
  }
  addEventListener('drop', patch, { once: true, capture: true })
}

describe('folders', () => {
  const names = Array.from({ length: 150 }, (_, index) => `trip/${index < 120 ? '' : 'day 2/'}${index}.txt`).sort()

  test.for(['drop', 'pick'])('a %s gives 150 files with their paths, without .DS_Store', async (way, context) => {
    needs(context, way === 'drop' ? 'files from another program' : 'a picked folder')
    const folder = onDisk(Object.fromEntries([...names, 'trip/.DS_Store'].map((name) => [name, name])))
    const { show, page, run } = await openLab()
    await show(() => ({ directory: true }))
    await (way === 'drop' ? page.drop(ZONE, [folder.path('trip')]) : page.pick(folder.path('trip')))
    await expect.poll(async () => (await run(paths)).sort()).toEqual(names)
  })

  test('the zone says that it is reading, until the files are listed', async (context) => {
    needs(context, 'files from another program')
    const folder = onDisk({ 'trip/a.txt': 'a', 'trip/day/b.txt': 'b' })
    const { show, page, run, names: listed } = await openLab()
    // As slow as a large folder, on any computer.
    await run(() => {
      const released = new Promise((release) => (window.release = release))
      window.stage = (entries) => released.then(() => entries)
    })
    await run(stageListings)
    await show()
    await page.drop(ZONE, [folder.path('trip')])
    await expect.poll(() => page.texts('.dzu-reading, [role=status]')).toEqual(['Reading files', 'Reading files'])
    await page.evaluate('release()')
    await expect.poll(listed).toHaveLength(2)
    await expect.poll(() => page.texts('.dzu-reading')).toEqual([])
  })

  test('an entry that cannot be read is reported, and the rest arrive', async (context) => {
    needs(context, 'files from another program')
    const folder = onDisk({ 'trip/a.txt': 'a', 'trip/locked.txt': 'b' })
    const { show, page, run } = await openLab()
    // No mode keeps root from reading a file, so the browser's refusal is staged.
    await run(() => {
      window.stage = (entries) =>
        entries.map((one) => (one.name === 'locked.txt' ? Object.assign(one, { file: (_, fail) => fail() }) : one))
    })
    await run(stageListings)
    await show()
    await page.drop(ZONE, [folder.path('trip')])
    await expect
      .poll(() => page.texts('.dzu-previewFileName, .dzu-notice li'))
      .toEqual(['trip/a.txt', 'trip/locked.txtCould not be read'])
  })

  test('the same name, size and date in two subfolders are two files, sent with their paths', async (context) => {
    needs(context, 'files from another program')
    const folder = onDisk({ 'trip/a/x.txt': 'x', 'trip/b/x.txt': 'x' })
    for (const name of ['trip/a/x.txt', 'trip/b/x.txt']) utimesSync(folder.path(name), 1e9, 1e9)
    const { show, page, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, duplicates: 'reject' }))
    await page.drop(ZONE, [folder.path('trip')])
    const sent = await Promise.all([0, 1].map(async (index) => (await uploads.request(index)).file.name))
    expect(sent.sort()).toEqual(['trip/a/x.txt', 'trip/b/x.txt'])
  })

  test('a file that transform renames keeps its folder', async () => {
    const { show, page, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, transform: (file) => new File([file], '$&.md') }))
    await dropByScript(page, ZONE, 'a slow folder')
    await page.evaluate('finishFolder()')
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
    await expect.poll(names).toEqual([])
    expect(await page.$('input').getValue()).toBe('')
    await pick(folder.path('a.txt'))
    await expect.poll(names).toEqual(['a.txt'])
  })

  const tabAnd = (key) => async (page) => {
    await page.evaluate(() => document.querySelector('button').focus())
    await page.press('Tab', key)
  }

  test.each([
    ['a click', (page) => page.$('p').click()],
    ['Tab and Enter', tabAnd('Enter')],
    ['Tab and Space', tabAnd('Space')],
    ['open()', (page) => page.button('Open').click()],
    ['a click on a label that holds a button', (page) => page.$('p').click(), { inLabel: true }],
    ['open() from a button in the label', (page) => page.button('Open').click(), { inLabel: true }],
    ['open() with no input', (page) => page.button('Open').click(), { InputComponent: null }],
  ])('opens once, with user activation, on %s', async (_, open, props = {}) => {
    const { page, run, reaches } = await openLab()
    await run(({ render, h, zone, handle }, { inLabel, ...given }) => {
      const opener = h('button', { onClick: () => handle.current.open() }, 'Open')
      const inputContent = h('div', null, h('p', null, 'Pick'), inLabel && opener)
      render(h('div', null, !inLabel && opener, zone({ inputContent, accept: '.txt', ...given })))
    }, props)
    const picker = await watchPicker(page)
    await open(page)
    await picker.choose(text('a.txt'))
    await reaches('a.txt', 'done')
    expect(await picker.requests()).toEqual([{ isActivated: true, accept: '.txt', multiple: true }])
    expect(await page.texts('body > input')).toEqual([])
  })
})

describe('dragging', () => {
  test('across children does not flicker, and out of the window ends the highlight', async (context) => {
    needs(context, 'files from another program')
    const folder = onDisk({ 'a.txt': 'a' })
    const { show, pick, page, run, notes, reaches } = await openLab()
    await show()
    await pick(text('b.txt'))
    await reaches('b.txt', 'done')
    const drag = await page.dragOver(ROW, [folder.path('a.txt')])
    await page.$('[data-drag=accept]').waitForExist()
    await run((lab) => {
      const root = document.querySelector('[data-drag]')
      new MutationObserver(() => lab.notes.push(root.dataset.drag)).observe(root, { attributeFilter: ['data-drag'] })
    })
    for (const target of ['[aria-label="Remove b.txt"]', 'label', ZONE, ROW]) await drag.moveTo(target)
    await drag.leave()
    await expect.poll(notes).toEqual(['idle'])
  })

  test.for(['text', 'an empty folder'])(
    'dropping %s adds nothing, ends the highlight and says so',
    async (kind, context) => {
      if (kind !== 'text') needs(context, 'files from another program')
      const { show, page, names } = await openLab()
      await show()
      await page.drop(ZONE, kind === 'text' ? { 'text/plain': 'hello' } : [onDisk({ 'empty/': '' }).path('empty')])
      await expect.poll(() => page.texts('[role=status]')).toEqual(['That holds no file to add'])
      expect(await page.texts('.dzu-notice')).toEqual(['That holds no file to add'])
      expect([await names(), await page.$(ZONE).getAttribute('data-drag')]).toEqual([[], 'idle'])
    },
  )

  test.for([true, false])('preventDropOnDocument=%s', async (isOn, context) => {
    needs(context, 'files from another program')
    const folder = onDisk({ 'a.txt': 'a' })
    const { run, page, browser, notes, names } = await openLab()
    await run((lab, preventDropOnDocument) => {
      lab.render(lab.h('div', null, lab.h('p', null, 'Beside'), lab.zone({ preventDropOnDocument })))
      addEventListener('dragover', (event) => setTimeout(() => lab.notes.push(event.defaultPrevented)))
    }, isOn)
    const tabs = await browser.getWindowHandles()
    const drag = await page.dragOver('p', [folder.path('a.txt')])
    await expect.poll(async () => (await notes()).at(-1)).toBe(isOn)
    if (!isOn) await drag.leave()
    await drag.drop()
    expect([await names(), await browser.getWindowHandles()]).toEqual([[], tabs])
  })
})

test('a paste goes to the focused zone alone, and text in a field is left alone', async (context) => {
  needs(context, 'files from another program')
  const { run, page } = await openLab()
  await run(({ render, h, zone }) =>
    render(h('div', null, h('p', null, 'Beside'), zone(), zone({ dropzoneContent: h('textarea') }))),
  )
  const counts = () =>
    page.evaluate(() =>
      Array.from(document.querySelectorAll('.dzu-dropzone'), (zone) => zone.querySelectorAll('[role=listitem]').length),
    )
  const picture = await drawPicture(page, { width: 40, height: 30, type: 'image/png' })
  await page.$('p').click()
  await page.paste({ 'image/png': picture, 'text/plain': 'words' })
  await page.$('textarea').click()
  await page.press('Control+v')
  await expect.poll(() => page.$('textarea').getValue()).toBe('words')
  await page.evaluate(() => document.querySelector('input').focus())
  await page.paste({ 'image/png': picture })
  await expect.poll(counts).toEqual([1, 0])
  const edge = await page.at(`${ZONE}:has(textarea)`, 0.005, 0.3)
  await page.running.browser.action('pointer').move(edge).down().up().perform()
  await page.press('Control+v')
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
    await page.evaluate(() => (document.body.style.width = '304px'))
    await show((lab) => ({ getUploadParams: lab.toServer, concurrency: 1, reorderable: true, maxFiles: 8 }))
    await pick(...[...hostile, 'v'.repeat(255)].map((name) => text(name)))
    await reaches(hostile.at(-1), 'done')
    expect(await names()).toEqual(hostile.map((name) => name.replace(/[\u202E\u200F]/, '')))
    // The form encoding of HTML writes a quote in a file name as %22.
    const sent = uploads.requests.map(({ file }) => file.name.replaceAll('%22', '"'))
    // WebKit composes the accents of all that a form sends.
    expect(sent).toEqual(engine === 'webkit' ? hostile.map((name) => name.normalize()) : hostile)
    const overflowing = (selector) =>
      Array.from(document.querySelectorAll(selector)).filter((one) => one.scrollWidth > one.clientWidth).length
    expect(await page.evaluate(overflowing, 'body, .dzu-dropzone, .dzu-list, .dzu-notice')).toBe(0)
    expect(await page.texts('img')).toEqual([])
  })

  test('text in any encoding reaches the server as the same bytes', async () => {
    const contents = [Buffer.from('\ufeffé\r\n', 'utf16le'), Buffer.from('é\n\r', 'latin1'), Buffer.from('\ufeffé\n')]
    const { show, pick, reaches, uploads } = await openLab()
    await show((lab) => ({ getUploadParams: lab.toServer, concurrency: 1 }))
    await pick(...contents.map((buffer, index) => ({ name: `${index}.txt`, buffer })))
    await reaches('2.txt', 'done')
    expect(uploads.requests.map(({ file }) => file.sha256)).toEqual(contents.map(sha256))
  })

  test.for(['edited', 'cut short', 'deleted'])(
    'a file %s on disk asks to be added again, even in a full list',
    async (change, context) => {
      if (change === 'edited') needs(context, 'word of an edited file')
      const path = onDisk({ 'a.txt': 'old' }).path('a.txt')
      utimesSync(path, 1e9, 1e9)
      const { show, pick, reaches, button, meta, notes, page, uploads } = await openLab()
      await show((lab) => ({
        getUploadParams: () => (lab.notes.push('attempt'), lab.toServer()),
        autoUpload: false,
        maxFiles: 1,
        maxRetries: 3,
        retryDelay: 1,
      }))
      await pick(path)
      await reaches('a.txt', 'ready')
      if (change === 'deleted') rmSync(path)
      else writeFileSync(path, change === 'edited' ? 'newer' : 'n')
      await button('Upload a.txt').click()
      await reaches('a.txt', 'exception_upload')
      expect([(await meta('a.txt')).error.code, await notes()]).toEqual(['file-unreadable', ['attempt']])
      await expect.poll(() => page.texts(ROW)).toEqual([expect.stringContaining('add the file again')])
      expect(await button('Retry a.txt').isExisting()).toBe(false)

      writeFileSync(path, 'newest')
      await pick(path)
      await button('Upload a.txt').click()
      await reaches('a.txt', 'done')
      expect([(await page.texts(ROW)).length, uploads.requests.at(-1).file.sha256]).toEqual([1, sha256('newest')])
    },
  )
})
