import { expect, test } from 'vitest'
import { dragOver, dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { copyPicture } from './pictures'

const { open } = shareBrowser()

async function openZones(options = {}) {
  const { page, problems } = await open('headless', { query: { options: JSON.stringify(options) } })
  const [first, second] = ['first', 'second'].map((name) => {
    const section = page.getByRole('region', { name })
    return {
      section,
      root: section.locator('[title]'),
      input: section.locator('input'),
      highlight: () => section.locator('[title]').getAttribute('title'),
      notice: () => section.locator('output').textContent(),
      files: async () => (await section.locator('li').allTextContents()).toSorted(),
    }
  })
  return { page, problems, first, second }
}

test('a dropped folder gives the same 150 paths as a picked one, without system files', async () => {
  const paths = Array.from({ length: 150 }, (_, index) => `trip/${index < 120 ? '' : 'día 2/'}${index % 120}.txt`)
  const litter = ['trip/.DS_Store', 'trip/día 2/Thumbs.db', 'trip/._0.txt', 'trip/empty/']
  const folder = closeAfterTest(createTempFolder(Object.fromEntries([...paths, ...litter].map((path) => [path, '']))))
  const { first, second, problems } = await openZones({ directory: true })

  await dropFiles(first.root, [folder.path('trip')])
  await expect.poll(first.files).toEqual(paths.toSorted())
  await second.input.setInputFiles(folder.path('trip'))
  await expect.poll(second.files).toEqual(paths.toSorted())
  expect(problems).toEqual([])
})

test('loose files arrive beside folders, and the rules reach inside', async () => {
  const folder = closeAfterTest(createTempFolder({ 'a.txt': 'a', 'looks.txt/b.txt': 'b', 'looks.txt/c.bin': 'c' }))
  const { first } = await openZones({ accept: ['.txt'] })
  await dropFiles(first.root, [folder.path('a.txt'), folder.path('looks.txt')])
  await expect.poll(first.files).toEqual(['a.txt', 'looks.txt/b.txt'])
  expect(await first.notice()).toBe('c.bin file-invalid-type')
})

test('text, or an empty folder, adds nothing, ends the highlight and is reported', async () => {
  const folder = closeAfterTest(createTempFolder({ 'empty/': '' }))
  const { first, second } = await openZones()
  const drag = await dragOver(first.root, { 'text/plain': 'hello' })
  await expect.poll(first.highlight).toBe('reject')
  await drag.drop()
  await dropFiles(second.root, [folder.path('empty')])
  for (const zone of [first, second]) {
    await expect.poll(zone.notice).toBe('no file')
    expect([await zone.highlight(), await zone.files()]).toEqual(['idle', []])
  }
})

test('the highlight holds across children, even removed ones, and ends outside the zone and the window', async () => {
  const files = [closeAfterTest(createTempFolder({ 'a.png': '' })).path('a.png')]
  const { page, first, second } = await openZones({ accept: ['image/*'] })
  const drag = await dragOver(first.root.locator('p'), files)
  for (const child of ['label', 'p', 'textarea', 'p']) await drag.moveTo(first.root.locator(child))
  await drag.moveTo(second.root)
  await expect.poll(second.highlight).toBe('accept')
  expect(await page.evaluate('highlights')).toEqual(['idle', 'accept', 'idle'])
  await drag.leave()
  await expect.poll(second.highlight).toBe('idle')
})

test('every way into the dialog opens it once', async () => {
  const { page, first } = await openZones()
  const dialogs = []
  page.on('filechooser', (dialog) => dialogs.push(dialog))
  await first.input.evaluate((input) =>
    input.addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1)),
  )
  const gestures = [
    ...['Drop here', 'Label', 'Open', 'Plain'].map((text) => () => first.root.getByText(text).click()),
    ...['Enter', 'Space'].flatMap((key) => [
      () => first.root.press(key),
      () => first.root.getByText('Open').press(key),
    ]),
  ]
  for (const [index, gesture] of gestures.entries()) {
    await gesture()
    await expect.poll(() => dialogs.length).toBe(index + 1)
    expect(await page.evaluate('clicks')).toBe(index + 1)
  }
})

test('a file can be picked, removed and picked again', async () => {
  const path = closeAfterTest(createTempFolder({ 'a.txt': 'a' })).path('a.txt')
  const { first } = await openZones()
  for (let round = 0; round < 2; round++) {
    await first.input.setInputFiles(path)
    await expect.poll(first.files).toEqual(['a.txt'])
    expect(await first.input.inputValue()).toBe('')
    await first.section.locator('li').click()
    await expect.poll(first.files).toEqual([])
  }
})

test('only the focused zone takes a paste, and a field keeps its text', async () => {
  const { page, first, second } = await openZones()
  await copyPicture(page, 'words')
  await first.root.locator('textarea').press('ControlOrMeta+V')
  await expect.poll(() => first.root.locator('textarea').inputValue()).toBe('words')
  await second.root.press('ControlOrMeta+V')
  await expect.poll(second.files).toEqual(['image.png'])
  expect(await first.files()).toEqual([])
})

test('with persist, useUploader lists an unfinished file after a reload and takes it back', async () => {
  const path = closeAfterTest(createTempFolder({ 'a.png': 'a' })).path('a.png')
  const { page, first } = await openZones({ persist: true })
  const phases = () => first.section.locator('li').evaluateAll((rows) => rows.map(({ dataset }) => dataset.phase))
  await first.input.setInputFiles(path)
  await expect.poll(phases).toEqual(['sending'])
  await expect.poll(() => page.evaluate(countRecords)).toBeGreaterThan(0)
  await page.reload()
  await expect.poll(phases).toEqual(['needs_file'])
  expect(await page.locator('img').count()).toBe(0)
  await first.input.setInputFiles(path)
  await expect.poll(phases).toEqual(['sending'])
})

/** Runs in the page. */
async function countRecords() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  let count = 0
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name))
    for (const store of database.objectStoreNames)
      count += await result(database.transaction(store).objectStore(store).count())
    database.close()
  }
  return count
}
