import { expect } from 'vitest'
import type { ChainablePromiseElement } from 'webdriverio'
import { closeAfterTest } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import type { Offer, Point } from './desktop'
import type { RunningBrowser } from './startBrowser'

/** A path on disk, or a file to write there first. */
export type Picked = string | { name: string; buffer: Uint8Array }

/** WebDriver commands one tab at a time. */
const activeTabs = new WeakMap<RunningBrowser, Tab | undefined>()

const pathOf = (file: Picked): string =>
  typeof file === 'string' ? file : closeAfterTest(createTempFolder({ [file.name]: file.buffer })).path(file.name)

/** One tab of a browser. Its async methods bring it to the front, so use one tab at a time. */
export class Tab {
  isClosed = false

  private constructor(
    readonly running: RunningBrowser,
    private readonly handle: string,
    readonly url: string,
  ) {}

  /** The tab is closed when the test ends. */
  static async open(running: RunningBrowser, url: string): Promise<Tab> {
    const tab = closeAfterTest(new Tab(running, (await running.browser.createWindow('tab')).handle, url))
    await tab.goto(url)
    return tab
  }

  async toFront(): Promise<WebdriverIO.Browser> {
    const { browser } = this.running
    if (activeTabs.get(this.running) !== this) await browser.switchToWindow(this.handle)
    activeTabs.set(this.running, this)
    return browser
  }

  openAnother = (url = this.url): Promise<Tab> => Tab.open(this.running, url)
  goto = (url: string): Promise<void> => this.load((browser) => browser.navigateTo(url))
  reload = (): Promise<void> => this.load((browser) => browser.refresh())

  close = async (): Promise<void> => {
    if (this.isClosed || !this.running.isOpen()) return
    const browser = await this.toFront()
    this.isClosed = true
    activeTabs.delete(this.running)
    const [remaining] = await browser.closeWindow()
    await browser.switchToWindow(remaining!)
  }

  /** Runs an expression or a function in the page. Values travel as JSON, on which all the drivers agree. */
  evaluate = async <T = any>(script: string | ((argument: any) => unknown), argument?: unknown): Promise<T> => {
    const expression = typeof script === 'string' ? script : `(${script})(${JSON.stringify(argument)})`
    const body = `return (async () => JSON.stringify({ value: await (${expression}) }))()`
    return JSON.parse(await (await this.toFront()).executeScript(body, [])).value
  }

  /** WebdriverIO's element, in the tab that is in front. It waits before it clicks. */
  $ = (selector: string): ChainablePromiseElement => this.running.browser.$(selector)

  /** By its label or its text. A name that ends in `…` is the start of a label. */
  button = (name: string): ChainablePromiseElement =>
    this.$(
      name.endsWith('…')
        ? `//button[starts-with(@aria-label, "${name.slice(0, -1)}")]`
        : `//button[@aria-label="${name}" or (not(@aria-label) and normalize-space()="${name}")]`,
    )

  texts = (selector: string): Promise<string[]> =>
    this.evaluate((all) => Array.from(document.querySelectorAll(all), (one) => one.textContent), selector)

  /** The place in the viewport of fractions of an element. */
  at = async (selector: string, x = 0.5, y = 0.5): Promise<Point> => {
    await this.toFront()
    await this.$(selector).waitForExist()
    const box = await this.evaluate((one) => document.querySelector(one).getBoundingClientRect(), selector)
    return { x: Math.round(box.x + box.width * x), y: Math.round(box.y + box.height * y) }
  }

  pick = async (files: Picked | Picked[], selector = 'input[type=file]'): Promise<void> => {
    const browser = await this.toFront()
    await browser.$(selector).waitForExist()
    await browser.elementSendKeys(await browser.$(selector).elementId, [files].flat().map(pathOf).join('\n'))
  }

  /** Presses each key in turn, such as `Enter` or `Shift+Tab`. */
  press = async (...keys: string[]): Promise<void> => {
    const browser = await this.toFront()
    for (const chord of keys) await browser.keys(chord.split(/\+(?=.)/))
  }

  /** Pastes what another program has copied. */
  paste = async (offer: Offer): Promise<void> => {
    await this.running.desktop.copy(offer)
    await this.press('Control+v')
  }

  /** Drags from another program onto an element, with the desktop's own pointer. */
  dragOver = async (selector: string, offer: Offer) => {
    const { desktop } = this.running
    const corner = await this.findOnScreen()
    const drag = await desktop.pickUp(offer)
    const moveTo = async (target: string): Promise<void> => {
      const { x, y } = await this.at(target)
      await this.jiggleUntil('dragover', { x: corner.x + x, y: corner.y + y }, { x, y })
    }
    await moveTo(selector)
    return { ...drag, moveTo }
  }

  /** Gives what the other program was told: `copy`, `move` or `none`. */
  drop = async (selector: string, offer: Offer): Promise<string> => (await this.dragOver(selector, offer)).drop()

  /** WebKitGTK's driver at times answers before the new page has loaded. */
  private async load(navigate: (browser: WebdriverIO.Browser) => Promise<unknown>): Promise<void> {
    await this.evaluate('window.isLeft = true')
    await navigate(await this.toFront())
    await expect.poll(() => this.evaluate('!window.isLeft && document.readyState')).toBe('complete')
  }

  /** The viewport's top left corner. No two engines report it in the same way. */
  private async findOnScreen(): Promise<Point> {
    const pointer = { x: 200, y: 500 }
    const { x, y } = await this.jiggleUntil('mousemove', pointer)
    return { x: pointer.x - x, y: pointer.y - y }
  }

  /** Moves the pointer as a hand would until the page has had three such events, and gives the last one's place. */
  private async jiggleUntil(type: string, onScreen: Point, inPage?: Point): Promise<Point> {
    await this.evaluate((name) => {
      const heard = (window.heardEvents = [])
      addEventListener(name, ({ clientX: x, clientY: y }) => heard.push({ x, y }), true)
    }, type)
    let near: Point[] = []
    let moves = 0
    await expect
      .poll(async () => {
        await this.running.desktop.movePointer({ ...onScreen, x: onScreen.x + (moves++ % 2) })
        const heard: Point[] = await this.evaluate('heardEvents')
        near = heard.filter(({ x, y }) => !inPage || Math.hypot(x - inPage.x, y - inPage.y) < 4)
        return near.length
      })
      .toBeGreaterThan(2)
    return near.at(-1)!
  }
}
