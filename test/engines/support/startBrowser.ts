import { vi } from 'vitest'
import { remote } from 'webdriverio'
import { freePort, startProcess } from '../../support/processes'
import { serve } from '../../support/serve'
import { createTempFolder } from '../../support/tempFolder'
import { startDesktop, type Desktop } from './desktop'
import { engine, launches, type BrowserOptions } from './engines'

export interface RunningBrowser {
  browser: WebdriverIO.Browser
  desktop: Desktop
  /** The folder that holds all that the browser stores. */
  profile: string
  isOpen: () => boolean
  close: () => Promise<void>
}

/** Starts this project's engine in a window on a desktop of its own, with a profile on disk. */
export async function startBrowser(options: BrowserOptions = {}): Promise<RunningBrowser> {
  const started: { close: () => unknown }[] = []
  const keep = <T extends (typeof started)[number]>(resource: T): T => (started.unshift(resource), resource)
  async function close(): Promise<void> {
    for (const resource of started.splice(0)) await resource.close()
  }

  try {
    const profile = options.profile ?? keep(createTempFolder()).root
    const desktop = keep(await startDesktop())
    const deadEnd = Number(new URL(keep(await serve({})).url).port)
    const { driver, driverArgs, capabilities } = await launches[engine]({ ...options, profile, deadEnd })
    const port = Number(await freePort())
    const { output } = keep(startProcess(driver, [...driverArgs, `--port=${port}`], { env: desktop.env }))
    await vi
      .waitFor(() => fetch(`http://127.0.0.1:${port}/status`), { timeout: 30_000 })
      .catch((cause) => Promise.reject(new Error(`${driver} did not start:\n${output()}`, { cause })))

    const browser = await remote({
      hostname: '127.0.0.1',
      port,
      logLevel: 'silent',
      waitforTimeout: 30_000,
      waitforInterval: 30,
      connectionRetryCount: 0,
      // WebKitGTK's driver has too little of WebDriver BiDi.
      capabilities: { ...capabilities, 'wdio:enforceWebDriverClassic': true },
    })
    keep({ close: () => browser.deleteSession().catch(() => {}) })
    return { browser, desktop, profile, isOpen: () => started.length > 0, close }
  } catch (error) {
    await close()
    throw error
  }
}
