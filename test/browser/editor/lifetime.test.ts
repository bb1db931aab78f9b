import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { text } from '../component/driver'
import { openEditor } from './driver'

const browser = shareBrowser()
const TURNED = { size: [160, 240], from: [0, 159], to: [239, 0] }

test('pictures take turns, other files do not wait, and only the shown picture is decoded', async () => {
  const { page, showZone, map, pick, shows, press, arrival, received, dialog, statuses, pixelsOf, focused } =
    await openEditor(browser)
  await showZone({}, { previewTypes: [] })
  await page.evaluate(() => {
    const decode = createImageBitmap
    window.bitmaps = []
    window.createImageBitmap = (file) => decode(file).then((bitmap) => (window.bitmaps.push(bitmap), bitmap))
  })
  const openBitmaps = () => page.evaluate('bitmaps.filter(({ width }) => width > 0).length')
  const picture = await map()
  const [a, b, c, d, e] = [...'abcde'].map((name) => ({ ...picture, name: `${name}.png` }))
  await pick(a, b, c, d, e, text('notes.txt'), text('broken.png', 'x', 'image/png'))
  await arrival('notes.txt')
  await arrival('broken.png')
  await shows('a.png')
  expect(await dialog.textContent()).toContain('4 more pictures')
  expect([received.length, await openBitmaps()]).toEqual([2, 1])

  await press('rotate-right')
  await press('apply')
  await shows('b.png')
  expect([await focused(), await openBitmaps()]).toEqual(['edit-apply', 1])
  await press('apply')
  await shows('c.png')
  await page.keyboard.down('Escape')
  await shows('d.png')
  // Held down, it repeats.
  await page.keyboard.down('Escape')
  await page.keyboard.up('Escape')
  await press('skip-all')

  for (const name of ['b.png', 'd.png', 'e.png']) expect((await arrival(name)).bytes).toEqual(picture.buffer)
  expect(await statuses('c.png')).toEqual(['preparing', 'removed'])
  expect([await dialog.count(), await openBitmaps()]).toEqual([0, 0])
  expect(await pixelsOf('a.png')).toEqual(TURNED)
})

test('the size limit, `transform`, `validate` and the preview see the edited file, and the inspector no file', async () => {
  const { show, map, pick, shows, press, reaches, notes, meta, run, page } = await openEditor(browser)
  const picture = await map()
  const padded = { ...picture, buffer: Buffer.concat([picture.buffer, Buffer.alloc(200_000)]) }
  await show((lab) => ({
    getUploadParams: lab.toServer,
    editor: lab.library.imageEditor({ aspect: 1 }),
    maxSizeBytes: 100_000,
    transform: (file) => (lab.notes.push(file.size < 100_000), file),
    validate: ({ meta }) => void lab.notes.push(meta.width),
    inspect: ({ event, snapshot }) => (lab.seen ??= []).push({ event, state: snapshot?.value?.preparing }),
  }))
  await pick(padded)
  await shows()
  expect(await meta('map.png')).toMatchObject({ status: 'preparing', phase: 'editing' })
  await press('apply')
  await reaches('map.png', 'done')
  expect(await notes()).toEqual([true, 160])
  const seen = await page.evaluate('lab.seen')
  expect(seen.map(({ state }) => state)).toContain('editing')
  expect(await run((lab) => Object.keys(lab.seen.find(({ event }) => event?.type === 'edit_applied').event))).toEqual([
    'type',
  ])
})

test.each([
  ['remove', (lab) => lab.files['map.png'].remove()],
  ['clear', (lab) => lab.handle.current.clear()],
  ['unmounting', (lab) => lab.render(null)],
])('%s closes the dialog', async (_, command) => {
  const { showZone, map, pick, shows, run, dialog, received } = await openEditor(browser)
  await showZone()
  await pick(await map())
  await shows()
  await run(command)
  await dialog.waitFor({ state: 'detached' })
  expect(received).toEqual([])
})

test('after `cancelAll`, the edited file waits to be started', async () => {
  const { showZone, map, pick, shows, run, press, reaches } = await openEditor(browser)
  await showZone()
  await pick(await map())
  await shows()
  await run((lab) => lab.handle.current.cancelAll())
  await press('apply')
  await reaches('map.png', 'ready')
})

test('switching the editor off sends the waiting pictures unchanged', async () => {
  const { show, showZone, map, pick, shows, dialog, arrival } = await openEditor(browser)
  await showZone()
  const files = [await map('a.png'), await map('b.png')]
  await pick(...files)
  await shows('a.png')
  await show((lab) => ({ getUploadParams: lab.toServer }))
  for (const { name, buffer } of files) expect((await arrival(name)).bytes).toEqual(buffer)
  expect(await dialog.count()).toBe(0)
})

test.each([19, 18] as const)('on React %i in StrictMode, a new editor in each render keeps the work', async (react) => {
  const { run, map, pick, shows, press, pixelsOf, page } = await openEditor(browser, { react })
  const render = (lab, apply) => {
    const props = { getUploadParams: lab.toServer, editor: lab.library.imageEditor(), labels: { editor: { apply } } }
    lab.render(lab.h(lab.React.StrictMode, null, lab.zone(props)))
  }
  await run(render)
  await pick(await map())
  await shows()
  await press('rotate-right')
  await run(render, 'Save')
  await page.getByRole('button', { name: 'Save' }).click()
  expect(await pixelsOf()).toEqual(TURNED)
})

test('an avatar is replaced only once the new picture is applied', async () => {
  const { showZone, map, pick, shows, press, reaches, run } = await openEditor(browser)
  const storedFiles = [{ name: 'old.png', size: 1, url: '/old.png' }]
  await showZone({ shape: 'round' }, { maxFiles: 1, overflow: 'replace', storedFiles, width: 64, height: 64 })
  const listed = () => run((lab) => lab.handle.current.getFiles().map(({ meta }) => meta.name))
  await pick(await map('no.png'))
  await shows('no.png')
  await press('cancel')
  await reaches('no.png', 'removed')
  expect(await listed()).toEqual(['old.png'])
  await pick(await map('yes.png'))
  await shows('yes.png')
  await press('apply')
  await reaches('yes.png', 'done')
  expect(await listed()).toEqual(['yes.png'])
})

test('with `uploadOnSubmit`, the edited file waits for the button', async () => {
  const { show, map, pick, shows, press, reaches, button, pixelsOf } = await openEditor(browser)
  await show((lab) => ({
    getUploadParams: lab.toServer,
    editor: lab.library.imageEditor(),
    uploadOnSubmit: true,
    onSubmit() {},
  }))
  await pick(await map())
  await shows()
  await press('rotate-right')
  await press('apply')
  await reaches('map.png', 'ready')
  await button('Submit').click()
  expect(await pixelsOf()).toEqual(TURNED)
})

describe('with no zone', () => {
  test('`useUploader` gets the dialog, in the given words, and the focus back', async () => {
    const { run, map, pick, shows, press, page, pixelsOf, focused } = await openEditor(browser)
    await run(({ render, h, library, toServer }) => {
      const labels = { lang: 'de', editor: { title: 'Bild bearbeiten' } }
      function Picker() {
        const editor = library.imageEditor({ labels })
        const { addFiles } = library.useUploader({ getUploadParams: toServer, autoUpload: true, editor })
        return h('input', { type: 'file', 'aria-label': 'Pick', onChange: ({ target }) => addFiles(target.files) })
      }
      render(h(Picker))
    })
    await page.getByLabel('Pick').focus()
    await pick(await map())
    await shows()
    expect(await page.getByRole('dialog', { name: 'Bild bearbeiten' }).getAttribute('lang')).toBe('de')
    await press('rotate-right')
    await press('apply')
    expect(await pixelsOf()).toEqual(TURNED)
    expect(await focused()).toBe('Pick')
  })

  test('two zones of one `createUploader` share a dialog, which outlives them', async () => {
    const { run, map, pick, shows, press, dialog, page, pixelsOf } = await openEditor(browser)
    await run(({ render, h, library, toServer }) => {
      const uploader = library.createUploader({ getUploadParams: toServer, editor: library.imageEditor() })
      render([1, 2].map((key) => h(library.MachineDropzone, { key, uploader })))
    })
    await pick(await map())
    await shows()
    expect(await dialog.count()).toBe(1)
    await press('rotate-right')
    await run((lab) => lab.render(null))
    await page.locator('body > dialog[open]').waitFor()
    await press('apply')
    expect(await pixelsOf()).toEqual(TURNED)
  })
})

describe('after a reload', () => {
  /** Its adapter never ends, and notes the checkpoints that it is given and that it deletes. */
  const keeping = (lab, persistFiles) => {
    async function send(file, { checkpoint, saveCheckpoint }) {
      lab.notes.push(checkpoint ? 'resumed' : 'fresh')
      saveCheckpoint({ size: file.size })
      await new Promise(() => {})
    }
    const adapter = Object.assign(send, { discard: async () => {} })
    return { adapter, editor: lab.library.imageEditor(), persist: 'pictures', persistFiles }
  }
  const readStore = async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
    const database = await settled(indexedDB.open('machine-dropzone:pictures'))
    const values = await settled(database.transaction('uploads').objectStore('uploads').getAll())
    database.close()
    return values.filter(({ fingerprint, bytes }) => fingerprint ?? bytes).length
  }

  test.each([
    ['a kept', 'the same', true, 'rotate-right', 'resumed'],
    ['a kept', 'another', true, 'rotate-left', 'fresh'],
    ['a picked', 'another', false, 'reset', 'fresh'],
  ])('%s picture is edited again, and with %s edit', async (_how, _edit, persistFiles, action, outcome) => {
    const { page, show, run, map, pick, shows, press, notes, rows } = await openEditor(browser)
    await show(keeping, persistFiles)
    const picture = await map()
    await pick(picture)
    await shows()
    await press('rotate-right')
    await press('apply')
    await expect.poll(notes).toEqual(['fresh'])
    await expect.poll(() => run(readStore)).toBe(persistFiles ? 2 : 1)

    await page.reload()
    await show(keeping, persistFiles)
    await rows.waitFor()
    if (!persistFiles) await pick(picture)
    await shows()
    await press(action)
    await press('apply')
    await expect.poll(notes).toEqual([outcome])
  })
})
