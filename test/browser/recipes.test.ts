import { utimesSync, writeFileSync } from 'node:fs'
import { formatFileSize } from 'machine-dropzone'
import { expect, test } from 'vitest'
import { dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'
import { copyPicture, describePicture, drawPicture } from './pictures'
import { receipt, tooDark } from './replies'

const { open } = shareBrowser()

async function openRecipe(name) {
  const opened = await open(`demo/recipes/${name}.html`)
  const { page } = opened
  opened.uploads.always(receipt('1'))
  return {
    ...opened,
    pickAll: (files) =>
      page
        .locator('input[type=file]')
        .setInputFiles(
          Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
        ),
    focused: () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.className),
    pick: (fileName, content, mimeType = '') =>
      page.locator('input[type=file]').setInputFiles({ name: fileName, mimeType, buffer: Buffer.from(content) }),
    text: (role) => page.getByRole(role).last().textContent(),
    statuses: () => page.locator('[data-slot=upload-status]').allTextContents(),
    press: (label) => page.getByRole('button', { name: label }).click(),
  }
}

test('avatar: uploads a cropped and scaled picture, keeps it when the next is refused or cancelled, and replaces it', async () => {
  const { page, pick, text, press, uploads, problems } = await openRecipe('avatar')
  const shown = async () =>
    describePicture(page, await page.locator('[data-slot=avatar-upload-area] img').getAttribute('src'))
  const photo = await drawPicture(page, { width: 1024, height: 768 })
  await pick('me.jpg', photo)
  await press('Apply')
  await expect.poll(() => text('status')).toMatch('Saved')
  expect(uploads.requests[0].file.size).toBeLessThan(photo.length / 4)
  await expect.poll(shown).toMatchObject({ width: 512, height: 512 })

  await pick('tiny.jpg', await drawPicture(page, { width: 100, height: 200 }))
  await expect.poll(() => text('alert')).toBe('tiny.jpg: Must be at least 128 pixels wide, not 100')
  expect(await shown()).toMatchObject({ width: 512 })
  await pick('other.jpg', await drawPicture(page, { width: 300, height: 300 }))
  await press('Cancel')
  await page.getByRole('dialog').waitFor({ state: 'hidden' })
  expect(await shown()).toMatchObject({ width: 512 })
  expect(problems).toEqual([])

  uploads.next({ status: 503 })
  await pick('new.jpg', await drawPicture(page, { width: 200, height: 200 }))
  await press('Apply')
  await press('Try again')
  await expect.poll(() => text('status')).toMatch('Saved')
  expect(await shown()).toMatchObject({ width: 200 })
  expect(uploads.requests.map(({ file }) => file.name)).toEqual(['me.jpg', 'new.jpg', 'new.jpg'])
})

test('import: reads CSV and JSON, asks for an encoding, names a bad row, and uploads nothing', async () => {
  const { page, pick, text, uploads, problems } = await openRecipe('import')
  const cells = () => page.locator('td').allTextContents()
  await pick('a.csv', Buffer.from('Name;Email\r\nZoë;zoe@example.com\r\n', 'latin1'), 'application/vnd.ms-excel')
  await expect.poll(() => text('alert')).toMatch('not UTF-8 text')
  await page.getByLabel('Encoding').selectOption('windows-1252')
  await expect.poll(cells).toEqual(['Zoë', 'zoe@example.com'])

  await pick('b.json', '\ufeff[{ "name": "<b>Åsa</b>", "email": "asa@example.com" }]')
  await expect.poll(cells).toEqual(['<b>Åsa</b>', 'asa@example.com'])
  await pick('c.csv', 'name,email\nAna,ana')
  await expect.poll(() => text('alert')).toBe('c.csv: Row 2: "ana" is not an email address.')
  expect([await cells(), uploads.requests, problems]).toEqual([[], [], []])
})

test('avatar: says the size as the default rows do, and Try again leaves the focus on the picture', async () => {
  const { page, pick, text, press, uploads, focused } = await openRecipe('avatar')
  uploads.next({ status: 503 })
  await pick('me.jpg', await drawPicture(page, { width: 200, height: 200 }))
  await press('Apply')
  await page.getByRole('button', { name: 'Try again' }).press('Enter')
  await expect.poll(() => text('status')).toMatch('Saved')
  const size = formatFileSize(uploads.requests[1].file.size)
  expect([await text('status'), await focused()]).toEqual([`Saved, at ${size}.`, 'Change the picture'])
})

test('avatar: gives the server’s reason for a refusal, with no Try again', async () => {
  const { page, pick, text, press, uploads } = await openRecipe('avatar')
  uploads.next(tooDark)
  await pick('me.jpg', await drawPicture(page, { width: 200, height: 200 }))
  await press('Apply')
  await expect.poll(() => text('status')).toBe('Failed: The scan is too dark')
  expect(await page.getByRole('button', { name: 'Try again' }).count()).toBe(0)
})

test('import: each file starts as UTF-8, whatever was chosen for the last', async () => {
  const { page, pick, text } = await openRecipe('import')
  const cells = () => page.locator('td').allTextContents()
  await pick('a.csv', Buffer.from('name,email\nZoë,zoe@example.com', 'latin1'))
  await expect.poll(() => text('alert')).toMatch('not UTF-8 text')
  await page.getByLabel('Encoding').selectOption('windows-1252')
  await expect.poll(cells).toEqual(['Zoë', 'zoe@example.com'])
  await pick('b.csv', 'name,email\nÅsa,asa@example.com')
  await expect.poll(cells).toEqual(['Åsa', 'asa@example.com'])
  expect(await page.getByLabel('Encoding').inputValue()).toBe('utf-8')
})

test('import: reads a table that a spreadsheet saved as Unicode text', async () => {
  const { page, pick } = await openRecipe('import')
  await pick('a.txt', Buffer.from('\ufeffName\tEmail\r\nZoë\tzoe@example.com\r\n', 'utf16le'), 'text/plain')
  await expect.poll(() => page.locator('td').allTextContents()).toEqual(['Zoë', 'zoe@example.com'])
})

test('import: of two files, reads the first and names the other', async () => {
  const { page, text } = await openRecipe('import')
  const disk = closeAfterTest(
    createTempFolder({ 'a.csv': 'name,email\nAna,ana@example.com', 'b.csv': 'name,email\nBo,bo@example.com' }),
  )
  await dropFiles(page.locator('.zone'), [disk.path('a.csv'), disk.path('b.csv')])
  await expect.poll(() => page.locator('td').allTextContents()).toEqual(['Ana', 'ana@example.com'])
  expect([await text('status'), await text('alert')]).toEqual([
    'Contacts read: 1, from a.csv',
    expect.stringMatching(/^b.csv: ./),
  ])
})

test('base64: copies the data URL of an image, and refuses other files', async () => {
  const { page, pick, text, press, problems } = await openRecipe('base64')
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await pick('a.txt', 'text')
  await expect.poll(() => text('alert')).toMatch('Not an accepted type')
  const png = await drawPicture(page, { width: 20, height: 20, type: 'image/png' })
  await pick('a.png', png)
  await press('Copy')
  await expect.poll(() => text('status')).toBe('Copied')
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe(`data:image/png;base64,${png.toString('base64')}`)
  expect(problems).toEqual([])
})

test('gallery: uploads only on a valid save, and saves stored and new photos in their order', async () => {
  const { page, pick, press, uploads, problems } = await openRecipe('gallery')
  page.on('dialog', (dialog) => dialog.accept())
  const formError = () => page.locator('form > .error').textContent()
  await pick('new.png', await drawPicture(page, { width: 20, height: 20, type: 'image/png' }))
  await press('Remove beach.jpg')
  await page.getByRole('button', { name: /^Move new.png/ }).press('ArrowLeft')
  await page.getByLabel('Title').fill('')
  await press('Save')
  await expect.poll(formError).toBe('Give the album a title.')
  expect([uploads.requests, problems]).toEqual([[], []])

  uploads.next({ status: 503 }, { headers: { 'Content-Type': 'application/json' }, body: '{"id":"7"}' })
  await page.getByLabel('Title').fill('Autumn')
  await press('Save')
  await expect.poll(formError).toMatch('not uploaded')
  await press('Save')
  const saved = async () => JSON.parse((await page.getByLabel('Saved album').textContent()) || 'null')
  await expect.poll(saved).toEqual({ title: 'Autumn', photos: ['/photos/7', '/photos/forest'] })

  for (const name of ['new.png', 'forest.jpg']) await press(`Remove ${name}`)
  await press('Save')
  await expect.poll(formError).toBe('Add at least one photo.')
  expect(uploads.requests).toHaveLength(2)
})

test('gallery: saves what was shown at Save, and keeps the edits that were made meanwhile', async () => {
  const { page, pick, press, uploads, problems } = await openRecipe('gallery')
  page.on('dialog', (dialog) => dialog.accept())
  const saved = async () => JSON.parse((await page.getByLabel('Saved album').textContent()) || 'null')
  const names = () => page.locator('.dzu-grid bdi[translate=no]').allTextContents()
  const picture = await drawPicture(page, { width: 20, height: 20, type: 'image/png' })
  uploads.next('hold', receipt('8'))
  await pick('new.png', picture)
  await press('Save')
  const request = await uploads.request(0)

  await page.getByLabel('Title').fill('Autumn')
  for (const name of ['beach.jpg', 'forest.jpg', 'new.png']) await press(`Remove ${name}`)
  await request.answer(receipt('7'))
  await expect.poll(saved).toEqual({ title: 'Summer', photos: ['/photos/beach', '/photos/forest', '/photos/7'] })
  await expect.poll(names).toEqual([])
  await page.getByText('Your later changes are not saved yet').waitFor()

  await pick('later.png', picture)
  await press('Save')
  await expect.poll(saved).toEqual({ title: 'Autumn', photos: ['/photos/8'] })
  expect([await page.getByText('not saved yet').count(), problems]).toEqual([0, []])
})

test('gallery: a photo that is added while it saves waits for the next Save, which keeps the focus', async () => {
  const { page, pick, uploads, focused } = await openRecipe('gallery')
  const picture = await drawPicture(page, { width: 20, height: 20, type: 'image/png' })
  uploads.next('hold')
  await pick('new.png', picture)
  await page.getByRole('button', { name: 'Save' }).press('Enter')
  const request = await uploads.request(0)
  await page.keyboard.press('Enter')
  await pick('later.png', picture)
  await request.answer(receipt('7'))
  await page.getByText('Your later changes are not saved yet').waitFor({ timeout: 20_000 })
  expect(JSON.parse(await page.getByLabel('Saved album').textContent()).photos).toHaveLength(3)
  expect(await page.locator('[data-status=ready]').textContent()).toContain('later.png')
  expect([uploads.requests.length, await focused()]).toEqual([1, 'button primary'])
})

test.each(['avatar', 'gallery'])('%s: refuses by name what cannot be decoded', async (name) => {
  const { page, pick, press, uploads } = await openRecipe(name)
  const jpeg = await drawPicture(page, { width: 400, height: 400 })
  const files = { 'empty.png': '', 'text.png': 'Not a picture', 'half.jpg': jpeg.subarray(0, jpeg.length / 2) }
  for (const [fileName, content] of Object.entries(files)) {
    await pick(fileName, content)
    await page
      .locator('[role=alert] p, [data-status=error_validation]')
      .filter({ hasText: fileName })
      .waitFor({ timeout: 20_000 })
  }
  if (name === 'gallery') {
    await press('Save')
    await page.getByText('Some photos were not uploaded').waitFor()
  }
  expect(uploads.requests).toEqual([])
})

test('gallery: links to a stored photo, and asks before it removes one', async () => {
  const { page, pick, press, problems } = await openRecipe('gallery')
  const tab = page.context().waitForEvent('page')
  await page.getByRole('link', { name: 'beach.jpg' }).click()
  await (await tab).locator('svg').waitFor()
  await (await tab).close()

  const questions = []
  page.on('dialog', (dialog) => void (questions.push(dialog.message()), dialog.dismiss()))
  await pick('new.png', await drawPicture(page, { width: 20, height: 20, type: 'image/png' }))
  await press('Remove beach.jpg')
  await press('Remove new.png')
  await expect
    .poll(() => page.locator('.dzu-grid bdi[translate=no]').allTextContents())
    .toEqual(['beach.jpg', 'forest.jpg'])
  expect([questions, problems]).toEqual([['Remove beach.jpg from the album?'], []])
})

test('custom interface: takes a paste, and cancels, retries and removes it', async () => {
  const { page, statuses, press, uploads, problems } = await openRecipe('custom')
  await page.getByText('Drop, paste').waitFor()
  uploads.next('hold')
  await copyPicture(page)
  await page.keyboard.press('ControlOrMeta+V')
  const first = await uploads.request(0)
  await page.getByRole('img', { name: 'Preview of image.png' }).waitFor()
  await press('Cancel image.png')
  await expect.poll(() => first.state).toBe('aborted')
  await press('Retry image.png')
  await expect.poll(statuses).toEqual(['Uploaded'])
  await press('Remove image.png')
  expect([await page.getByRole('listitem').count(), problems]).toEqual([0, []])
})

test('custom interface: a double click is one action', async () => {
  const { page, pickAll, statuses, uploads } = await openRecipe('custom')
  uploads.always('hold')
  await pickAll({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' })
  await uploads.request(2)
  await expect.poll(() => page.locator('[aria-valuenow="100"]').count()).toBe(3)
  await page.getByLabel('Remove a.txt').dblclick({ delay: 50 })
  expect(await statuses()).toEqual(['Uploading', 'Uploading'])
  await page.getByLabel('Cancel b.txt').dblclick({ delay: 50 })
  expect(await statuses()).toEqual(['Cancelled, but it may have been stored', 'Uploading'])
})

test('custom interface: says sizes as the default rows do', async () => {
  const { page, pick } = await openRecipe('custom')
  const total = () => page.locator('[data-slot=upload-bytes]').textContent()
  await pick('a.txt', 'x'.repeat(335))
  await expect.poll(total).toBe('335 bytes of 335 bytes')
  await pick('b.txt', Buffer.alloc(20 * 1024))
  await expect.poll(total).toBe('20 kB of 20 kB')
})

test('custom interface: a file that has changed on disk is asked for again, with no Retry', async () => {
  const { page, press, statuses, uploads } = await openRecipe('custom')
  const path = closeAfterTest(createTempFolder({ 'a.txt': 'first' })).path('a.txt')
  uploads.next({ status: 503 })
  await page.locator('input[type=file]').setInputFiles(path)
  await expect.poll(statuses).toEqual([expect.stringMatching(/^Failed/)])
  writeFileSync(path, 'the second version')
  utimesSync(path, 1, 1)
  await press('Retry a.txt')
  await expect.poll(statuses).toEqual([expect.stringMatching('add the file again')])
  expect(await page.getByLabel('Retry a.txt').count()).toBe(0)
  await page.locator('input[type=file]').setInputFiles(path)
  await expect.poll(statuses).toEqual(['Uploaded'])
})

test('custom interface: shows a name’s real extension, and the server’s reason for a refusal, with no Retry', async () => {
  const { page, pick, statuses, uploads } = await openRecipe('custom')
  uploads.next(tooDark)
  await pick('scan\u202efdp.exe', 'a')
  await expect.poll(statuses).toEqual(['Failed: The scan is too dark'])
  const tile = page.getByRole('listitem')
  expect.soft(await tile.innerHTML()).not.toContain('\u202e')
  expect(await tile.getByRole('button').evaluateAll((buttons) => buttons.map(({ title }) => title))).toEqual(['Remove'])
})

/** One red page, which asks the viewer to show an alert on opening. */
const pdf = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R/OpenAction<</S/JavaScript/JS(app.alert\\(1\\))>>>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 100 200]/Contents 4 0 R>> endobj
4 0 obj <</Length 25>> stream
1 0 0 rg 0 0 100 200 re f
endstream endobj
trailer <</Root 1 0 R>>`

/** Runs in the page. */
async function recordVideo() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 48 })
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' })
  const chunks = []
  recorder.ondataavailable = ({ data }) => chunks.push(data)
  recorder.start(20)
  for (let frame = 0; new Blob(chunks).size < 500; frame++) {
    canvas.getContext('2d').fillRect(frame % 64, 0, 1, 48)
    await new Promise((resolve) => setTimeout(resolve, 20))
  }
  await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).stop())
  return [...new Uint8Array(await new Blob(chunks).arrayBuffer())]
}

test('custom interface: previews a video and a PDF, and no file runs a script', async () => {
  const { page, pick, statuses, uploads } = await openRecipe('custom')
  const alerts = []
  page.context().on('dialog', (dialog) => void (alerts.push(dialog.message()), dialog.dismiss()))
  const html = '<!doctype html><script>alert("html")</script>'
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(\'svg\')" width="9" height="9"/>'
  const files = { 'page.pdf': html, 'page.mp4': html, 'page.html': html, 'a.svg': svg, 'a.pdf': pdf }
  for (const [name, content] of Object.entries(files)) await pick(name, content)
  await pick('clip.webm', await page.evaluate(recordVideo))

  await expect.poll(() => page.getByLabel('Preview of clip.webm').evaluate((video) => video.videoWidth)).toBe(64)
  const firstPage = async () =>
    describePicture(page, await page.getByLabel('Preview of a.pdf').evaluate((canvas) => canvas.toDataURL()))
  await expect.poll(firstPage).toEqual({ width: 240, height: 480, quarters: ['red', 'red', 'red', 'red'] })
  await expect.poll(statuses).toEqual(Array(6).fill('Uploaded'))
  expect(uploads.requests.find(({ file }) => file.name === 'a.pdf').file.sha256).toBe(sha256(pdf))
  expect(await page.locator('iframe, embed, object').count()).toBe(0)

  // As a person would with "Open video in new tab".
  const tab = await page.context().newPage()
  await tab.goto(await page.getByLabel('Preview of page.mp4').getAttribute('src'))
  expect([await tab.evaluate('document.contentType'), alerts]).toEqual(['video/mp4', []])
})
