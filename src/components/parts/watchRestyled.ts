import { addFallbackStyles } from '../../compat/legacyStyles'

/** `rows`: the app's CSS lays the rows out. `all`: the app does not load our stylesheet. */
export type Restyled = 'rows' | 'all' | undefined

/** Pixels. A zone below either, such as an avatar or a compact field, has room for its rows and nothing else. */
const SMALL_ZONE = { width: 160, height: 100 }
/** Pixels. A picture that is higher than a default row is no longer a thumbnail. */
const ROW_HEIGHT = 64

/** It is false too while the element is not on the page. */
export function hasOurStyles(element: Element): boolean {
  return getComputedStyle(element).getPropertyValue('--dzu-row-height') !== ''
}

function findRestyled(zone: HTMLElement): Restyled {
  // A hidden zone has no layout to judge by.
  if (zone.clientWidth === 0) return undefined
  const list = zone.querySelector('.dzu-list')
  // CSS that gives the list a layout was written for this markup.
  if (list && [list, list.firstElementChild!].some((box) => getComputedStyle(box).display !== 'block')) return undefined
  const listScrolls = list && getComputedStyle(list).overflowY !== 'visible'
  if (!listScrolls && !hasOurStyles(zone)) return 'all'

  const { display, flexDirection } = getComputedStyle(zone)
  const hasColumns = display.includes('grid') || (display.includes('flex') && flexDirection !== 'column')
  const row = zone.querySelector<HTMLElement>('[data-file-id]')
  const hasTiles = row && row.offsetWidth * 2 < row.parentElement!.offsetWidth
  const isNarrow = zone.clientWidth < SMALL_ZONE.width
  const isSmall = !list && (isNarrow || zone.clientHeight < SMALL_ZONE.height)
  const picture = zone.querySelector<HTMLElement>('img[data-restyled]')
  const isForPictures = picture && (isNarrow || picture.offsetHeight > ROW_HEIGHT)
  return hasColumns || hasTiles || isSmall || isForPictures ? 'rows' : undefined
}

/**
 * Measures the zone, since no selector can ask what the app's CSS has done to it. The answer changes the layout that it
 * came from, so it stands until the watch is stopped, or until our stylesheet arrives after all.
 */
export function watchRestyled(zone: HTMLElement, onAnswer: (restyled: Restyled) => void): () => void {
  let last: Restyled
  const measure = (): void => {
    const found = findRestyled(zone)
    last = found ?? (last === 'all' && hasOurStyles(zone) ? undefined : last)
    onAnswer(last)
    if (found === 'all') addFallbackStyles(zone)
  }
  measure()
  const observer = new ResizeObserver(measure)
  observer.observe(zone)
  // A picture's `load` does not bubble.
  zone.addEventListener('load', measure, true)
  return () => {
    observer.disconnect()
    zone.removeEventListener('load', measure, true)
    onAnswer(undefined)
  }
}
