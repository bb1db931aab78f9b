import { describe, expect, test } from 'vitest'
import { dragOver, dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { copyPicture } from './pictures'

const { open } = shareBrowser()
const ZONE = '<div id="zone"><p>Drop here</p></div>'
const NESTED = '<div id="outer"><p>Outer</p><div id="zone">Inner</div></div>'

/** Shows the markup, and attaches an uploader to each of the ids, in order. */
async function openZones(html = ZONE, optionsById = { zone: {} }, pageOptions = {}) {
  const { page, problems } = await open('test/browser/pages/attached.ts', pageOptions)
  // While something listens, Playwright catches each dialog.
  page.on('filechooser', () => {})
  await page.locator('#root').evaluate((root, markup) => (root.innerHTML = markup), html)
  for (const entry of Object.entries(optionsById)) await page.evaluate((args) => attach(...args), entry)
  const disk = closeAfterTest(createTempFolder({ 'a.txt': 'a', 'b.png': 'b', 'trip/day/c.txt': 'c' }))
  const zone = page.locator('#zone')
  return {
    page,
    problems,
    zone,
    files: (...names) => names.map(disk.path),
    paths: (id = 'zone') => page.evaluate((key) => zones[key].paths(), id),
    dialogs: () => page.evaluate(() => countDialogs()),
    dragging: () => zone.getAttribute('data-dragging'),
    configure: (options) =>
      page.evaluate((given) => zones.zone.uploader.actorRef.send({ type: 'configure', options: given }), options),
    async dialogAfter(action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()])
      return chooser
    },
  }
}

describe('drops', () => {
  test('takes files and folders, and shows the drag until it ends', async () => {
    const { page, zone, files, paths, dragging, problems } = await openZones()
    const drag = await dragOver(zone, files('a.txt'))
    expect(await dragging()).toBe('accept')
    await drag.leave()
    await expect.poll(dragging).toBeNull()

    await dropFiles(page.getByText('Drop here'), files('a.txt', 'trip'))
    await expect.poll(paths).toEqual(['a.txt', 'trip/day/c.txt'])
    expect(await dragging()).toBeNull()
    expect(problems).toEqual([])
  })

  test("judges a drag by the uploader's current options and room", async () => {
    const { zone, files, paths, dragging, configure } = await openZones(ZONE, { zone: { accept: 'image/*' } })
    async function verdictOn(dragged) {
      const drag = await dragOver(zone, dragged)
      const verdict = await dragging()
      await drag.leave()
      return verdict
    }
    expect(await verdictOn(files('a.txt'))).toBe('reject')
    expect(await verdictOn({ 'text/plain': 'words' })).toBe('reject')
    await configure({ accept: '.txt' })
    expect(await verdictOn(files('a.txt'))).toBe('unknown')
    await configure({ accept: '*', multiple: false })
    expect(await verdictOn(files('a.txt', 'b.png'))).toBe('reject')
    await configure({ multiple: true, maxFiles: 1 })
    expect(await verdictOn(files('a.txt'))).toBe('accept')
    await dropFiles(zone, files('a.txt'))
    await expect.poll(paths).toEqual(['a.txt'])
    expect(await verdictOn(files('b.png'))).toBe('reject')
    await configure({ overflow: 'replace' })
    expect(await verdictOn(files('b.png'))).toBe('accept')
  })

  test('reports what it cannot read, and takes the rest', async () => {
    const { page, zone, files, paths, problems } = await openZones()
    await page.evaluate(() => {
      const { webkitGetAsEntry } = DataTransferItem.prototype
      DataTransferItem.prototype.webkitGetAsEntry = function () {
        const createReader = () => ({ readEntries: (_resolve, reject) => reject(new Error('Denied')) })
        return Object.assign(webkitGetAsEntry.call(this), { createReader })
      }
    })
    await dropFiles(zone, files('a.txt', 'trip'))
    await expect.poll(paths).toEqual(['a.txt'])
    await expect.poll(() => problems).toEqual(['uncaught: machine-dropzone: could not read trip'])
  })

  test('reports a drop that the list cannot hold', async () => {
    const { zone, paths, problems } = await openZones()
    await zone.evaluate((element) => {
      const dataTransfer = { types: ['Files'], files: Array(200_001).fill(new File(['a'], 'a.txt')) }
      element.dispatchEvent(Object.assign(new Event('drop'), { dataTransfer }))
    })
    await expect.poll(() => problems).toEqual(['uncaught: Too many files: the list holds 200,000 at most'])
    expect(await paths()).toEqual([])
  })
})

describe('the picker', () => {
  test('opens by click, Enter, Space and `open`, and takes the same file each time', async () => {
    const { page, zone, files, paths, dialogs, dialogAfter } = await openZones(`${ZONE}<button>Browse</button>`)
    await page.getByText('Browse').evaluate((button) => (button.onclick = zones.zone.open))
    await page.keyboard.press('Tab')
    expect(await page.getByRole('button', { name: 'Drop here' }).evaluate((found) => found.matches(':focus'))).toBe(
      true,
    )
    const actions = [
      () => zone.click(),
      () => zone.press('Enter'),
      () => zone.press('Space'),
      () => page.getByText('Browse').click(),
    ]
    for (const action of actions) await (await dialogAfter(action)).setFiles(files('a.txt'))
    await expect.poll(paths).toEqual(Array(4).fill('a.txt'))
    expect(await dialogs()).toBe(4)
    expect(await page.locator('input').count()).toBe(0)
  })

  test("has the uploader's current `accept` and `multiple`", async () => {
    const { zone, configure, dialogAfter } = await openZones()
    async function rules() {
      const chooser = await dialogAfter(() => zone.click())
      return [await chooser.element().getAttribute('accept'), chooser.isMultiple()]
    }
    expect(await rules()).toEqual(['', true])
    await configure({ accept: 'image/*', multiple: false })
    expect(await rules()).toEqual(['image/*', false])
  })

  test('leaves clicks and keys to the controls inside', async () => {
    const { page, zone, dialogs } = await openZones(`<div id="zone"><p>Drop here</p>
      <button><b>Keep</b></button> <button onclick="this.remove()">Remove</button> <a href="#help">Help</a>
      <label><input type="checkbox">Public</label> <textarea></textarea> <span id="widget"></span>
      <details><summary>More</summary></details></div>`)
    await page.locator('#widget').evaluate((host) => {
      host.attachShadow({ mode: 'open' }).innerHTML = '<button>Widget</button>'
    })
    for (const text of ['Keep', 'Remove', 'Help', 'Public', 'Widget', 'More']) await page.getByText(text).click()
    await page.getByRole('button', { name: 'Keep' }).press('Enter')
    await page.locator('textarea').click()
    await page.keyboard.type('a b\n')
    expect(await page.locator('textarea').inputValue()).toBe('a b\n')
    expect(await page.getByRole('checkbox').isChecked()).toBe(true)
    expect(await zone.getAttribute('role')).toBeNull()
    expect(await dialogs()).toBe(0)
    await page.getByText('Drop here').click()
    expect(await dialogs()).toBe(1)
  })

  test('opens once if the app calls `open` in the same click, and not if it prevents the click', async () => {
    const { page, dialogs } = await openZones()
    const text = page.getByText('Drop here')
    await text.evaluate((element) => (element.onclick = zones.zone.open))
    await text.click()
    await text.evaluate((element) => (element.onclick = (event) => event.preventDefault()))
    await text.click()
    expect(await dialogs()).toBe(1)
  })

  test('opens from a <button> in a modal dialog, without submitting its form', async () => {
    const html = '<dialog><form method="dialog"><button id="zone">Browse</button></form></dialog>'
    const { page, zone, files, paths, dialogs, dialogAfter } = await openZones(html)
    await page.locator('dialog').evaluate((dialog) => dialog.showModal())
    await (await dialogAfter(() => zone.press('Space'))).setFiles(files('a.txt'))
    await expect.poll(paths).toEqual(['a.txt'])
    expect(await dialogs()).toBe(1)
    expect(await zone.isVisible()).toBe(true)
  })
})

describe('pastes', () => {
  test('takes a file only while it has the focus, and leaves text to a field', async () => {
    const { page, zone, paths } = await openZones('<div id="zone">Drop here <textarea></textarea></div><input>')
    await copyPicture(page, 'words')
    await page.locator('textarea').press('ControlOrMeta+V')
    expect(await page.locator('textarea').inputValue()).toBe('words')
    await copyPicture(page)
    await page.locator('input').press('ControlOrMeta+V')
    expect(await paths()).toEqual([])
    await zone.press('ControlOrMeta+V')
    await expect.poll(paths).toEqual(['image.png'])
  })
})

test('a text field as the zone takes files, and keeps its clicks, keys and text', async () => {
  const { page, zone, files, paths, dialogs } = await openZones('<textarea id="zone"></textarea>')
  await dropFiles(zone, { 'text/plain': 'dropped' })
  await expect.poll(() => zone.inputValue()).toBe('dropped')
  await zone.clear()
  await zone.click()
  await page.keyboard.type('a b\n')
  await copyPicture(page)
  await zone.press('ControlOrMeta+V')
  await dropFiles(zone, files('a.txt'))
  await expect.poll(paths).toEqual(['image.png', 'a.txt'])
  expect([await zone.inputValue(), await zone.getAttribute('role'), await dialogs()]).toEqual(['a b\n', null, 0])
})

test('the body as the zone takes drops and pastes, and no clicks', async () => {
  const { page, files, paths, dialogs } = await openZones('<p>Text</p>', {})
  await page.evaluate(() => attach((document.body.id = 'zone')))
  await page.getByText('Text').click()
  await copyPicture(page)
  await page.keyboard.press('ControlOrMeta+V')
  await dropFiles(page.getByText('Text'), files('a.txt'))
  await expect.poll(paths).toEqual(['image.png', 'a.txt'])
  expect(await dialogs()).toBe(0)
})

test.each([
  ['outer', 'zone'],
  ['zone', 'outer'],
])('of nested zones, only the inner takes a drop, a paste or a click, with %s attached first', async (first, last) => {
  const { page, zone, files, paths, dialogs, dialogAfter } = await openZones(NESTED, { [first]: {}, [last]: {} })
  await dropFiles(zone, files('a.txt'))
  await copyPicture(page)
  await zone.press('ControlOrMeta+V')
  await (await dialogAfter(() => zone.click())).setFiles(files('b.png'))
  await expect.poll(paths).toEqual(['a.txt', 'image.png', 'b.png'])
  expect([await paths('outer'), await dialogs(), await page.locator('[data-dragging]').count()]).toEqual([[], 1, 0])
})

/** Tries every way in, and expects that none works. */
async function expectShut({ page, zone, files, paths, dialogs, dragging, problems }) {
  const drag = await dragOver(zone, files('a.txt'))
  expect(await dragging()).toBeNull()
  await drag.leave()
  await zone.evaluate((element) => {
    const dataTransfer = new DataTransfer()
    dataTransfer.items.add(new File(['a'], 'a.txt'))
    element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }))
  })
  await zone.click({ force: true })
  await copyPicture(page)
  for (const key of ['Enter', 'ControlOrMeta+V']) await zone.press(key)
  await page.evaluate(() => zones.zone.open())
  expect([await paths(), await dialogs(), problems]).toEqual([[], 0, []])
}

test('takes nothing while its fieldset is disabled', async () => {
  const opened = await openZones(`<fieldset disabled>${ZONE}</fieldset>`)
  await expectShut(opened)
  await opened.page.locator('fieldset').evaluate((fieldset) => (fieldset.disabled = false))
  await dropFiles(opened.zone, opened.files('a.txt'))
  await expect.poll(opened.paths).toEqual(['a.txt'])
})

describe('after the uploader is destroyed', () => {
  test('it takes nothing and throws nothing', async () => {
    const opened = await openZones()
    await opened.page.evaluate(() => zones.zone.uploader.destroy())
    await expectShut(opened)
    await opened.page.evaluate(() => zones.zone.detach())
  })

  test('a pick that was under way is ignored', async () => {
    const { page, zone, files, paths, problems, dialogAfter } = await openZones()
    const chooser = await dialogAfter(() => zone.click())
    await page.evaluate(() => zones.zone.uploader.destroy())
    await chooser.setFiles(files('a.txt'))
    expect([await paths(), problems]).toEqual([[], []])
  })
})

describe('detach', () => {
  test('leaves the page as it was, also during a drag and a pick', async () => {
    const opened = await openZones(ZONE, {})
    const { page, zone, files, dialogAfter } = opened
    const session = await page.context().newCDPSession(page)
    async function listeners() {
      const counts = ['window', 'document.documentElement', 'zone'].map(async (expression) => {
        const { objectId } = (await session.send('Runtime.evaluate', { expression })).result
        return (await session.send('DOMDebugger.getEventListeners', { objectId })).listeners.length
      })
      return Promise.all(counts)
    }
    const before = [await page.locator('body').innerHTML(), await listeners()]
    await page.evaluate(() => attach('zone'))
    await dialogAfter(() => zone.click())
    const drag = await dragOver(zone, files('a.txt'))
    await page.evaluate(() => [zones.zone.detach(), zones.zone.detach()])
    expect([await page.locator('body').innerHTML(), await listeners()]).toEqual(before)
    await drag.leave()
    await page.evaluate(() => zones.zone.open())
    expect([await opened.dialogs(), opened.problems]).toEqual([1, []])
  })

  test("keeps the app's own role and tabindex", async () => {
    const { page, zone } = await openZones('<div id="zone" role="group" tabindex="-1">Drop here</div>')
    const attributes = () => zone.evaluate((element) => [element.role, element.getAttribute('tabindex')])
    expect(await attributes()).toEqual(['group', '-1'])
    await page.evaluate(() => zones.zone.detach())
    expect(await attributes()).toEqual(['group', '-1'])
  })
})

test('takes an actor of dropzoneMachine, and an element that is not on the page yet', async () => {
  const { page, zone, files } = await openZones(`<template>${ZONE}</template>`, {})
  await page.evaluate(() => {
    const element = document.querySelector('template').content.firstChild.cloneNode(true)
    window.actor = createActor(dropzoneMachine).start()
    attachDropzone(element, actor)
    document.body.append(element)
  })
  await dropFiles(zone, files('a.txt'))
  await copyPicture(page)
  await zone.press('ControlOrMeta+V')
  await expect.poll(() => page.evaluate(() => actor.getSnapshot().context.counts.done)).toBe(2)
})

test.each(['development', 'production'])('names a wrong argument in %s', async (mode) => {
  const { zone } = await openZones(ZONE, {}, { mode })
  const messages = await zone.evaluate((element) => {
    const uploader = createUploader()
    const calls = [[null, uploader], ['#zone', uploader], [uploader, element], [element], [element, { maxFiles: 1 }]]
    return calls.map((args) => {
      try {
        return attachDropzone(...args)
      } catch (error) {
        return /`\w+`/.exec(error.message)?.[0]
      }
    })
  })
  expect(messages).toEqual(['`element`', '`element`', '`element`', '`uploader`', '`uploader`'])
})
