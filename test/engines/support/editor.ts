import { expect } from 'vitest'
import { commandEditor, keepUploads } from '../../browser/editor/maps'
import type { Point } from './desktop'
import type { SharedBrowser } from './fixtures'

export const FRAME = '.ReactCrop__crop-selection'
export const SLIDER = '[data-action=edit-zoom]'

/** Opens a page with the editor, and a server that keeps the files that it gets. */
export async function openEditor({ openLab }: SharedBrowser, name = 'editor') {
  const { received, keep, arrival } = keepUploads()
  const lab = await openLab(name, { routes: { '/upload': keep } })
  const { page, browser } = lab

  /** Fingers take turns, since Firefox's driver loses the second of two that act at once. */
  function stroke([from, to]: Point[], pointerType: 'mouse' | 'touch', turn = 0, turns = 1) {
    const id = pointerType === 'mouse' ? 'mouse' : `finger${turn}`
    const action = browser.action('pointer', { id, parameters: { pointerType } })
    const moveTo = (share: number) => () => {
      const along = (axis: keyof Point): number => Math.round(from[axis] + (to[axis] - from[axis]) * share)
      action.move({ x: along('x'), y: along('y'), duration: 0 })
    }
    for (const step of [moveTo(0), () => action.down(), ...[0.25, 0.5, 0.75, 1].map(moveTo), () => action.up()]) {
      for (let tick = 0; tick < turns; tick++) {
        if (tick === turn) step()
        else action.pause(1)
      }
    }
    return action
  }

  return {
    ...lab,
    ...commandEditor(page, lab.show, arrival),
    received,
    arrival,
    press: (action) => page.$(`[data-action=edit-${action}]`).click(),
    zoom: async () => Number(await page.$(SLIDER).getValue()),
    focus: (selector) => page.evaluate((one) => document.querySelector(one).focus(), selector),
    /** Waits until this picture can be edited. */
    async shows(fileName = 'map.png') {
      await expect.poll(() => page.texts('.dzu-editor bdi')).toContain(fileName)
      await page.$(FRAME).waitForExist()
    },
    /** The place on the screen of fractions of the view. */
    at: (x, y) => page.at('.dzu-editorView', x, y),
    drag: (from, to) => stroke([from, to], 'mouse').perform(),
    /** Each finger is `[from, to]`. */
    swipe: (...fingers) =>
      browser.actions(fingers.map((finger, index) => stroke(finger, 'touch', index, fingers.length))),
    async tap(action) {
      const place = await page.at(`[data-action=edit-${action}]`)
      await browser
        .action('pointer', { id: 'finger0', parameters: { pointerType: 'touch' } })
        .move(place)
        .down()
        .up()
        .perform()
    },
  }
}

/** The editor, showing a picture whose pixels say where they are. */
export async function editMap(browser: SharedBrowser, editor = {}) {
  const driver = await openEditor(browser)
  await driver.showZone(editor)
  const picked = await driver.map()
  await driver.pick(picked)
  await driver.shows()
  return { ...driver, picked }
}
