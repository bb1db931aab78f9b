import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchChromium } from './chromium'
import { openPage, type OpenedPage, type PageOptions } from './openPage'

/** Closes a server, a folder or a page when the running test ends. */
export function closeAfterTest<T extends { close: () => unknown }>(resource: T): T {
  onTestFinished(async () => void (await resource.close()))
  return resource
}

export interface SharedBrowser {
  /** Opens a page that is closed when the test ends. */
  open: (name: string, options?: PageOptions) => Promise<OpenedPage>
  browser: () => Browser
}

/** Starts one Chromium for the tests of this file. */
export function shareBrowser(): SharedBrowser {
  let browser: Browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())
  return {
    open: async (name, options) => closeAfterTest(await openPage(browser, name, options)),
    browser: () => browser,
  }
}
