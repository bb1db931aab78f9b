import type { Page } from 'playwright-core'
import { launchOnProfile } from '../support/chromium'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import type { PageOptions } from '../support/openPage'
import { createTempFolder } from '../support/tempFolder'
import { watchZones } from './fixtures'
import { inStorage, KEEPING } from './keptFiles'
import { queryFor, type Zone } from './zonePage'

const driveTab = (page: Page) => ({ page, ...watchZones(page), stored: () => inStorage(page) })

/** Opens the page in another tab, and waits until its dropzone has read the records. */
export async function openTab(beside: Page) {
  const page = await beside.context().newPage()
  await page.addInitScript(`{
    const { getAll } = IDBObjectStore.prototype
    IDBObjectStore.prototype.getAll = function (...range) {
      const reading = getAll.apply(this, range)
      reading.addEventListener('success', () => (window.hasRead = true))
      return reading
    }
  }`)
  await page.goto(beside.url())
  await page.waitForFunction('window.hasRead')
  return driveTab(page)
}

/** The same page in a browser whose storage is on disk, and has this quota. */
export async function openWithQuota(url: string, quotaSize: number) {
  const profile = createTempFolder()
  const context = await launchOnProfile(profile.root)
  closeAfterTest({ close: () => context.close().then(profile.close) })
  const page = await context.newPage()
  const session = await context.newCDPSession(page)
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(url).origin, quotaSize })
  await page.goto(url)
  return driveTab(page)
}

/** One Chromium for the tests of a file. The result opens pages/returning.tsx, by default on the page's own server. */
export function shareReturningPage() {
  const { open } = shareBrowser()
  return async (props: object = KEEPING, zone: Partial<Zone> = {}, options: PageOptions = {}) => {
    const query = queryFor({ transport: 'post', url: '/upload', ...zone, props: { retryDelay: 10, ...props } })
    const opened = await open('returning', { ...options, query })
    return { ...opened, ...driveTab(opened.page) }
  }
}
