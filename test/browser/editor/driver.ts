import { expect, onTestFinished } from 'vitest'
import type { SharedBrowser } from '../../support/fixtures'
import type { PageOptions } from '../../support/openPage'
import { drive } from '../component/driver'
import { commandEditor, keepUploads } from './maps'

/** Opens a page with the editor, and a server that keeps the files that it gets. Any error on the page fails the test. */
export async function openEditor({ open }: SharedBrowser, options: PageOptions = {}) {
  const { received, keep, arrival } = keepUploads()
  const opened = await open('editor', { ...options, routes: { '/upload': keep } })
  const { page, problems } = opened
  onTestFinished(() => expect(problems).toEqual([]))
  const driver = drive(opened)
  const frame = page.locator('.ReactCrop__crop-selection')

  return {
    ...driver,
    ...commandEditor(page, driver.show, arrival),
    received,
    arrival,
    frame,
    dialog: page.locator('dialog.dzu-editor'),
    press: (action) => page.locator(`[data-action=edit-${action}]`).click(),
    /** Waits until this picture can be edited. */
    async shows(name = 'map.png') {
      await page.locator('.dzu-editor bdi', { hasText: name }).waitFor()
      await frame.waitFor()
    },
    /** The place on the screen of fractions of the view. */
    async at(x, y) {
      const box = await page.locator('.dzu-editorView').boundingBox()
      return { x: box.x + box.width * x, y: box.y + box.height * y }
    },
    async drag(from, to) {
      await page.mouse.move(from.x, from.y)
      await page.mouse.down()
      await page.mouse.move(to.x, to.y, { steps: 3 })
      await page.mouse.up()
    },
  }
}
