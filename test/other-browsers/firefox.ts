import { launch, type ElementHandle } from 'puppeteer-core'
import { serve } from '../support/serve'
import { ensureProgram, type Driver } from './driver'

export async function startFirefox(): Promise<Driver> {
  const executablePath = process.env.FIREFOX_PATH ?? ensureProgram(['firefox-esr', 'firefox'], ['firefox-esr'])
  // Firefox has no single switch for its background requests, so they all end at this proxy. Loopback bypasses it.
  const deadEnd = await serve({})
  const port = Number(new URL(deadEnd.url).port)
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'network.dns.disablePrefetch': true,
      'network.trr.mode': 5,
    },
  })
  const page = await browser.newPage()
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    pick: async (selector, path) => ((await page.$(selector)) as ElementHandle<HTMLInputElement>).uploadFile(path),
    click: (selector) => page.click(selector),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close().finally(deadEnd.close),
  }
}
