import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core'
import { expect, inject, onTestFinished } from 'vitest'
import { addressOf } from '../../site/pages'
import { collectProblems } from '../support/openPage'

export const PHONE = { width: 360, height: 740 }
export const DESKTOP = { width: 1440, height: 900 }
export const FIRST_PAGE = 'site/index.md'

/** For a page's path in the repository. */
export const urlOf = (page: string, site = inject('site').url): string => site + addressOf(page).slice(1)

export const statusIn = (place: Page | Locator): Promise<string> => place.locator('.live-status').innerText()

/** Once Vue has taken the page over, and each example is on it. */
export async function untilReady(page: Page): Promise<void> {
  await page.waitForFunction(() => {
    const hosts = [...document.querySelectorAll('.live-host')]
    const isMounted = document.querySelector('#app[data-v-app], .VPSwitchAppearance[title^="Switch"]')
    return isMounted && document.querySelector('h1') && hosts.every((host) => host.shadowRoot?.querySelector('style'))
  })
}

/** Opens a page. The test fails if that logs an error, gets no file that it asks for, sends data, or asks another origin. */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: DESKTOP, ...options })
  context.setDefaultTimeout(60_000)
  const page = await context.newPage()
  const problems = collectProblems(page)
  await context.route(
    (asked) => asked.origin !== new URL(url).origin,
    (route) => {
      problems.push(`another origin: ${route.request().url()}`)
      return route.abort()
    },
  )
  context.on('request', (request) => request.method() === 'GET' || problems.push(`sent: ${request.url()}`))
  context.on('response', (reply) => reply.status() < 400 || problems.push(`${reply.status()}: ${reply.url()}`))
  onTestFinished(async () => {
    // What the page has logged arrives before its answer does.
    await page.evaluate('undefined')
    await context.close()
    expect(problems).toEqual([])
  })
  await page.goto(url)
  await untilReady(page)
  return page
}

export const sidewaysScrollOf = (page: Page): Promise<number> =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)
