import { expect, test } from 'vitest'
import { shareBrowser } from '../support/fixtures'
import { sha256 } from '../support/uploadServer'
import { copyPicture, describePicture, drawPicture } from './pictures'

const { open } = shareBrowser()

async function openRecipe(name) {
  const opened = await open(`demo/recipes/${name}.html`)
  const { page } = opened
  return {
    ...opened,
    pick: (fileName, content, mimeType = '') =>
      page.locator('input[type=file]').setInputFiles({ name: fileName, mimeType, buffer: Buffer.from(content) }),
    text: (role) => page.getByRole(role).last().textContent(),
    press: (label) => page.getByRole('button', { name: label }).click(),
  }
}

test('avatar: uploads a cropped and scaled picture, keeps it when the next is refused or cancelled, and replaces it', async () => {
  const { page, pick, text, press, uploads, problems } = await openRecipe('avatar')
  const shown = async () => describePicture(page, await page.getByRole('img').getAttribute('src'))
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
  const { page, text, press, uploads, problems } = await openRecipe('custom')
  await page.getByText('Drop, paste').waitFor()
  uploads.next('hold')
  await copyPicture(page)
  await page.keyboard.press('ControlOrMeta+V')
  const first = await uploads.request(0)
  await page.getByRole('img', { name: 'Preview of image.png' }).waitFor()
  await press('Cancel image.png')
  await expect.poll(() => first.state).toBe('aborted')
  await press('Retry image.png')
  await expect.poll(() => text('status')).toBe('Done')
  await press('Remove image.png')
  expect([await page.getByRole('listitem').count(), problems]).toEqual([0, []])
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
  const { page, pick, uploads } = await openRecipe('custom')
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
  await expect.poll(() => page.getByRole('status').allTextContents()).toEqual(Array(6).fill('Done'))
  expect(uploads.requests.find(({ file }) => file.name === 'a.pdf').file.sha256).toBe(sha256(pdf))
  expect(await page.locator('iframe, embed, object').count()).toBe(0)

  // As a person would with "Open video in new tab".
  const tab = await page.context().newPage()
  await tab.goto(await page.getByLabel('Preview of page.mp4').getAttribute('src'))
  expect([await tab.evaluate('document.contentType'), alerts]).toEqual(['video/mp4', []])
})
