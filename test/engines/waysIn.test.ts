// What the component, the hooks, the react-dropzone layer and attachDropzone must all do.
import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { drawPicture } from '../browser/pictures'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { needs } from './support/abilities'
import { dropByScript, pasteByScript } from './support/byScript'
import { shareBrowser } from './support/fixtures'
import { watchPicker } from './support/picker'

const { open } = shareBrowser()

async function openWay(way, routes?) {
  const opened = await open('waysIn', { query: { way }, routes })
  const { page } = opened
  await page.$('textarea').waitForExist()
  return {
    ...opened,
    focus: (selector) => page.evaluate((one) => document.querySelector(one).focus(), selector),
    note: () => page.$('textarea').getValue(),
    added: () => page.evaluate('Promise.all(files.map(async (file) => `${file.name}: ${await file.text()}`))'),
  }
}

describe.each(['component', 'hooks', 'layer', 'attached'])('%s', (way) => {
  test('takes a drop, and a paste that an ancestor stops, made by script', async () => {
    const { page, added, problems } = await openWay(way)
    await dropByScript(page, 'p', { 'a.txt': 'one', 'b.txt': 'two' })
    await expect.poll(added).toEqual(['a.txt: one', 'b.txt: two'])
    await pasteByScript(page, 'button', { 'c.txt': 'three' })
    await expect.poll(added).toEqual(['a.txt: one', 'b.txt: two', 'c.txt: three'])
    expect(problems).toEqual([])
  })

  test('leaves text from another program to a field inside it', async () => {
    const { page, note, problems } = await openWay(way)
    await page.drop('textarea', { 'text/plain': 'Dragged words' })
    await expect.poll(note).toBe('Dragged words')
    expect(problems).toEqual([])
  })

  test('never has another program move a file', async (context) => {
    needs(context, 'files from another program')
    const { page, added } = await openWay(way)
    const disk = closeAfterTest(createTempFolder({ 'missed.eml': 'No', 'mail.eml': 'Hello' }))
    // attachDropzone has no `preventDropOnDocument`.
    if (way !== 'attached') expect(await page.drop('h1', [disk.path('missed.eml')])).toBe('copy')
    expect(await page.drop('p', [disk.path('mail.eml')])).toBe('copy')
    await expect.poll(added).toEqual(['mail.eml: Hello'])
  })
})

test.each(['hooks', 'layer', 'attached'])('%s: a click, Enter and Space each open the picker', async (way) => {
  const { page, focus, added } = await openWay(way)
  const picker = await watchPicker(page)
  const activations = async () => (await picker.requests()).map(({ isActivated }) => isActivated)
  await page.$('p').click()
  await expect.poll(activations).toEqual([true])
  await picker.choose(text('a.txt', 'one'))
  await expect.poll(added).toEqual(['a.txt: one'])
  await focus('[tabindex="0"]')
  await page.press('Enter', 'Space')
  await expect.poll(activations).toEqual([true, true, true])
})

test.each(['component', 'hooks', 'attached'])('%s: pasted HTML gives its pictures, and loads nothing', async (way) => {
  const loaded = []
  const routes = { '/linked': (request, response) => response.end(void loaded.push(request.url)) }
  const { page, origin, focus, note, problems } = await openWay(way, routes)
  const picture = await drawPicture(page, { width: 40, height: 30, type: 'image/png' })
  const embedded = `<img style="border:none" src="data:image/png;base64,${picture.toString('base64')}">`

  await focus('textarea')
  await page.paste({ 'text/html': `Hello ${embedded}`, 'text/plain': 'Hello' })
  await expect.poll(note).toBe('Hello')

  const linked = `<img src="${origin}/linked" onerror="errors.push('ran')"><iframe src="${origin}/linked"></iframe>`
  await focus('button')
  await page.paste({ 'text/html': `<meta charset="utf-8"><b>${embedded}${linked}</b>` })
  const bytesOfFiles = () => page.evaluate('Promise.all(files.map(async (file) => [...(await file.bytes())]))')
  await expect.poll(bytesOfFiles).toEqual([[...picture]])
  if (way === 'component') await expect.poll(() => page.texts('.dzu-notice')).toEqual([expect.stringMatching(/Save/)])
  expect(await page.evaluate('errors')).toEqual(way === 'component' ? [] : ['linked-picture'])
  expect([loaded, problems]).toEqual([[], []])
})
