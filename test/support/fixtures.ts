import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import type { OpenedPage, PageOptions } from './openPage'

/** Closes a server, a folder or a page when the running test ends. */
export function closeAfterTest<T extends { close: () => unknown }>(resource: T): T {
  onTestFinished(async () => void (await resource.close()))
  return resource
}

async function expectNoProblems({ page, problems }: OpenedPage): Promise<void> {
  // What the page has logged arrives before its answer does.
  if (!page.isClosed()) await page.evaluate('undefined')
  expect(problems).toEqual([])
}

export interface SharedBrowser {
  /** Opens a page that is closed when the test ends. In the `translated` project, any problem fails the test. */
  open: (name: string, options?: PageOptions) => Promise<OpenedPage>
  browser: () => Browser
}

/** Starts one Chromium for the tests of this file. */
export function shareBrowser(): SharedBrowser {
  let browser: Browser
  beforeAll(async () => {
    // Playwright and Vite take a second to load, and many files import this one only for `closeAfterTest`.
    const { launchChromium } = await import('./chromium')
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())
  return {
    async open(name, options) {
      const { openPage, TRANSLATES_PAGES } = await import('./openPage')
      const opened = closeAfterTest(await openPage(browser, name, options))
      if (TRANSLATES_PAGES) onTestFinished(() => expectNoProblems(opened))
      return opened
    },
    browser: () => browser,
  }
}
