// Gestures that WebdriverIO has no single command for.
import { expect } from 'vitest'
import type { ChainablePromiseElement } from 'webdriverio'
import { closeAfterTest } from '../../support/fixtures'
import type { Point } from './desktop'
import type { Tab } from './Tab'

type Pointer = 'mouse' | 'touch'

/** Milliseconds after which no browser counts a press with the one before. */
const REST = 550
/** Milliseconds within which they all do. */
const DOUBLE = 280
const BELOW_THE_ZONE: Point = { x: 100, y: 800 }
const TOO_SLOW = 'The driver was too slow to make this one gesture'

/** Options for the tests that call `pressTwice`. Only a gesture that did not come about is tried again. */
export const UNTIL_QUICK = { retry: { count: 10, condition: new RegExp(TOO_SLOW) } }

export const nextFrames = (page: Tab): Promise<unknown> =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))

/** In the viewport. */
export async function centreOf(control: ChainablePromiseElement): Promise<Point> {
  await control.waitForExist()
  return control.execute((element) => {
    const { x, y, width, height } = element.getBoundingClientRect()
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) }
  })
}

const reach = (page: Tab, pointerType: Pointer, point: Point) =>
  page.running.browser.action('pointer', { parameters: { pointerType } }).move({ ...point, duration: 0 })

/** In WebKit it arrives as a click. */
export async function tap(page: Tab, control: ChainablePromiseElement): Promise<void> {
  await control.waitForExist()
  await control.execute((element) => element.scrollIntoView({ block: 'nearest' }))
  await page.running.browser.pause(REST)
  await reach(page, 'touch', await centreOf(control))
    .down()
    .up()
    .perform()
}

/** A double click or a double tap. The page can draw between the two halves, as it can for a hand. */
export async function pressTwice(page: Tab, control: ChainablePromiseElement, pointer: Pointer): Promise<void> {
  await control.waitForExist()
  await page.running.browser.pause(REST)
  await page.evaluate(() => {
    const times = (window.pressTimes = [])
    addEventListener('pointerup', ({ timeStamp }) => times.push(timeStamp), true)
  })
  await reach(page, pointer, await centreOf(control))
    .down()
    .up()
    .pause(40)
    .down()
    .up()
    .perform()
  await expect.poll(() => page.evaluate('pressTimes')).toHaveLength(2)
  await nextFrames(page)
  const [first, second] = await page.evaluate('pressTimes')
  if (second - first > DOUBLE) throw new Error(TOO_SLOW)
}

/** The pointer rests before it lifts, so nothing is flung. */
export async function drag(page: Tab, pointer: Pointer, from: Point, to: Point, steps = 8): Promise<void> {
  const along = (start: number, end: number, step: number) => Math.round(start + ((end - start) * step) / steps)
  const action = reach(page, pointer, from).down()
  for (let step = 1; step <= steps; step++) {
    action.move({ x: along(from.x, to.x, step), y: along(from.y, to.y, step), duration: 0 }).pause(30)
  }
  await action.pause(200).up().perform()
  await nextFrames(page)
}

/** Holds Enter on the desktop's own keyboard until it has repeated. Only Firefox's driver can repeat a key. */
export async function holdEnter(page: Tab, control: ChainablePromiseElement): Promise<void> {
  const { desktop } = page.running
  await page.evaluate(() => {
    const heard = (window.heardEvents = [])
    for (const type of ['pointerup', 'keydown', 'keyup']) addEventListener(type, () => heard.push(type), true)
  })
  const count = (type: string) => page.evaluate((one) => heardEvents.filter((heard) => heard === one).length, type)
  // A new tab's keys go to the address bar until the page is clicked.
  await desktop.click(BELOW_THE_ZONE)
  await expect.poll(() => count('pointerup')).toBe(1)
  await focus(control)
  const key = closeAfterTest(await desktop.holdKey('Return'))
  await expect.poll(() => count('keydown')).toBeGreaterThan(1)
  await key.close()
  await expect.poll(() => page.evaluate('heardEvents.at(-1)')).toBe('keyup')
}

export async function focus(control: ChainablePromiseElement): Promise<void> {
  await control.waitForExist()
  await control.execute((element) => element.focus())
}
