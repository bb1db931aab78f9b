// A finger, as Chromium's own input pipeline sees one: it scrolls, and counts taps.
import type { Locator, Page } from 'playwright-core'

interface Point {
  x: number
  y: number
}

/** Seconds. Each touch carries its own time, so the speed of the machine does not decide what is a double tap. */
const TIMING = { press: 0.04, betweenGestures: 1, move: 0.05 }
let clock = 0

export async function centreOf(control: Locator): Promise<Point> {
  const { x, y, width, height } = await control.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

const nextFrames = (page: Page): Promise<unknown> =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))

async function perform(page: Page, steps: [type: 'Start' | 'Move' | 'End', after: number, at?: Point][]) {
  const session = await page.context().newCDPSession(page)
  clock = Math.max(Date.now() / 1000, clock + TIMING.betweenGestures)
  for (const [type, after, at] of steps) {
    clock += after
    await session.send('Input.dispatchTouchEvent', {
      type: `touch${type}`,
      touchPoints: at ? [at] : [],
      timestamp: clock,
    })
    await nextFrames(page)
  }
  await session.detach()
}

export async function tap(page: Page, control: Locator): Promise<void> {
  await control.scrollIntoViewIfNeeded()
  await perform(page, [
    ['Start', 0, await centreOf(control)],
    ['End', TIMING.press],
  ])
}

/** The finger rests before it lifts, so nothing is flung. */
export async function dragFinger(page: Page, from: Point, to: Point): Promise<void> {
  const along = (share: number): Point => ({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share })
  const moves = Array.from({ length: 8 }, (_, at): Parameters<typeof perform>[1][0] => [
    'Move',
    TIMING.move,
    along((at + 1) / 8),
  ])
  await perform(page, [['Start', 0, from], ...moves, ['End', TIMING.betweenGestures]])
}
