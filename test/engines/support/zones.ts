import { watchZones } from '../../storage/fixtures'
import { queryFor, type Zone } from '../../storage/zonePage'
import type { BrowserOptions } from './engines'
import { shareBrowser } from './fixtures'
import type { SiteOptions } from './site'
import type { Tab } from './Tab'

export const watchTab = (page: Tab) => ({
  ...watchZones(page),
  pick: (paths: string | string[], zone = 0) => page.pick(paths, `section:nth-of-type(${zone + 1}) input[type=file]`),
})

/** One browser for the tests of a file. The result opens a page with one zone that retries quickly. */
export function shareZonePage(options?: BrowserOptions) {
  const { open } = shareBrowser(options)
  return async (zone: Zone, siteOptions?: SiteOptions) => {
    const query = queryFor({ ...zone, props: { retryDelay: 10, ...zone.props } })
    const opened = await open('resumable', { ...siteOptions, query })
    return { ...opened, ...watchTab(opened.page) }
  }
}
