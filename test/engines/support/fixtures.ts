import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { commandLab } from '../../browser/component/commandLab'
import type { BrowserOptions } from './engines'
import { startSite, type SiteOptions } from './site'
import { startBrowser, type RunningBrowser } from './startBrowser'
import { Tab, type Picked } from './Tab'

/** Starts one browser for the tests of this file, or of this `describe`. */
export function shareBrowser(options?: BrowserOptions) {
  let running: RunningBrowser
  beforeAll(async () => void (running = await startBrowser(options)))
  afterAll(() => running?.close())

  /** Opens a page (see `bundlePage`) in a new tab, on an origin of its own. */
  async function open(name: string, siteOptions?: SiteOptions) {
    const site = await startSite(name, siteOptions)
    return { ...site, page: await Tab.open(running, site.url), browser: running.browser }
  }

  /** Opens a page that runs `startLab`. An error or a warning there fails the test. */
  async function openLab(name = 'component', siteOptions?: SiteOptions) {
    const opened = await open(name, siteOptions)
    const { page, problems } = opened
    onTestFinished(() => expect(problems).toEqual([]))
    return {
      ...opened,
      ...commandLab(page),
      button: page.button,
      names: () => page.texts('.dzu-previewFileName, .dzu-previewFileNameError'),
      pick: (...files: Picked[]) => page.pick(files),
    }
  }

  return { open, openLab }
}

export type SharedBrowser = ReturnType<typeof shareBrowser>
