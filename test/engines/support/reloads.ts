import { expect } from 'vitest'
import { inStorage, KEEPING } from '../../storage/keptFiles'
import { queryFor, type Zone } from '../../storage/zonePage'
import { shareBrowser } from './fixtures'
import type { Tab } from './Tab'
import { watchTab } from './zones'

export const DAY = 24 * 60 * 60 * 1000

/** A page's `before`, so that it goes by `reloadAt`. */
export function obeyClock(): void {
  const { now } = Date
  const shift = Number(sessionStorage.now ?? now()) - now()
  Date.now = () => now() + shift
}

export async function reloadAt(page: Tab, time: number): Promise<void> {
  await page.evaluate(`sessionStorage.now = ${time}`)
  await page.reload()
}

export const locksOf = (page: Tab) => () => page.evaluate('navigator.locks.query()')

/** Resolves once the dropzone has written its last, so that the test can change what is stored. */
export async function unmount(page: Tab): Promise<void> {
  await page.evaluate('unmount()')
  await expect.poll(locksOf(page)).toMatchObject({ held: [] })
}

function noteReading(): void {
  const { openCursor, getAll } = IDBObjectStore.prototype
  for (const read of [openCursor, getAll]) {
    IDBObjectStore.prototype[read.name] = function (...range) {
      const reading = read.apply(this, range)
      reading.addEventListener('success', () => (window.hasRead = true))
      return reading
    }
  }
}

async function driveTab(page: Tab) {
  await expect.poll(() => page.evaluate('window.hasRead')).toBe(true)
  return { page, ...watchTab(page), stored: () => inStorage(page), locks: locksOf(page) }
}

/** Opens another tab, and waits until its dropzone has read the records. */
export const openTab = async (beside: Tab, hash = '') => driveTab(await beside.openAnother(beside.url + hash))

/** One browser for the tests of a file. The result opens pages/returning.tsx, by default on the page's own server. */
export function shareReturningPage() {
  const { open } = shareBrowser()
  return async (props: object = KEEPING, zone: Partial<Zone> = {}, before = (): void => {}) => {
    const query = queryFor({ transport: 'post', url: '/upload', ...zone, props: { retryDelay: 10, ...props } })
    const opened = await open('returning', { query, before: `(${noteReading})(); (${before})()` })
    return { ...opened, ...(await driveTab(opened.page)) }
  }
}
