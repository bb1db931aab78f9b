import { contest, heapOf, makeFiles, mustBe, pickMadeFiles, RUNS, withPage } from '../contest'
import { kB, MB, ms, times, type Finding } from '../findings'

/** Adds files, cancels their queued uploads, and clears them; then adds them again and unmounts. */
function cycle(count: string) {
  return withPage('ours', {}, async ({ page }) => {
    // Code that has run takes over a megabyte for good, so the heap's starting point comes after a first round.
    await pickMadeFiles(page, 1000, 10)
    for (const action of ['start', 'cancel', 'clear']) await page.evaluate((name) => bench.act(name), action)
    await makeFiles(page, Number(count), 10)
    const before = await heapOf(page)
    const add = await pickMadeFiles(page, Number(count))
    const heap = (await heapOf(page)) - before
    await page.evaluate(() => bench.act('start'))
    const cancel = await page.evaluate(() => bench.act('cancel'))
    mustBe('the first row', await page.$eval('[data-status]', (row) => row.getAttribute('data-status')), 'aborted')
    const clear = await page.evaluate(() => bench.act('clear'))
    mustBe('files left', clear.listed, 0)
    const leftByClear = (await heapOf(page)) - before

    await pickMadeFiles(page, Number(count))
    const unmount = await page.evaluate(() => bench.act('unmount'))
    mustBe('elements left', await page.$eval('#root', (root) => root.childElementCount), 0)
    const leftByUnmount = (await heapOf(page)) - before
    return {
      add: add.total,
      cancel: cancel.total,
      clear: clear.total,
      unmount: unmount.total,
      heap,
      leftByClear,
      leftByUnmount,
    }
  })
}

const COUNTS = ['1000', '10000', '100000'] as const

/** Code for which this takes quadratic time would run for many minutes. */
const ALONE = { withBaseline: false }

/** Whether ten times the files take about ten times as long. */
function growthOf(work: string, [small, medium, large]: [number, number, number]): Finding {
  return {
    work: `${work} 1,000, 10,000 and 100,000`,
    measured: `${[small, medium, large].map(ms).join(', ')}: ${times(medium / small)}, then ${times(large / medium)}`,
    target: '12 × a step',
    met: medium <= 12 * small && large <= 12 * medium,
  }
}

/** The page has an `onChangeStatus`, so each removal also hands out `allFiles`. */
export async function removeOneByOne(): Promise<Finding[]> {
  const remove = (count: string) =>
    withPage('ours', {}, async ({ page }) => {
      await pickMadeFiles(page, Number(count), 10)
      const timing = await page.evaluate(() => bench.act('removeEach'))
      mustBe('files left', timing.listed, 0)
      return timing
    })
  const { 1000: small, 10000: medium, 100000: large } = await contest(COUNTS, remove, RUNS, ALONE)
  return [growthOf('Call `remove()` on each of', [small.total, medium.total, large.total])]
}

export async function scale(): Promise<Finding[]> {
  const { 1000: small, 10000: medium, 100000: large } = await contest(COUNTS, cycle)
  const growth = (work: string, step: 'add' | 'clear' | 'unmount'): Finding =>
    growthOf(work, [small[step], medium[step], large[step]])
  const left = Math.max(medium.leftByClear, medium.leftByUnmount)
  return [
    growth('Add', 'add'),
    growth('Clear', 'clear'),
    growth('Unmount', 'unmount'),
    {
      work: 'Heap at 10,000 and 100,000',
      measured: `${MB(medium.heap)}, ${MB(large.heap)}: ${times(large.heap / medium.heap)}, ${kB(large.heap / 100_000)} a file`,
      target: '12 ×; 10 kB a file',
      met: large.heap <= 12 * medium.heap && Math.max(medium.heap / 10_000, large.heap / 100_000) < 10_000,
    },
    {
      work: 'Clear, cancel and unmount 10,000',
      measured: `${[medium.clear, medium.cancel, medium.unmount].map((time) => times(time / medium.add)).join(', ')} adding them`,
      target: '1 ×',
      met: Math.max(medium.clear, medium.cancel, medium.unmount) <= medium.add,
    },
    {
      work: '… heap left after clearing; after unmounting',
      measured: `${MB(medium.leftByClear)}; ${MB(medium.leftByUnmount)} (with 1,000: ${MB(small.leftByClear)}; ${MB(small.leftByUnmount)})`,
      target: 'Back to the start (5%)',
      met: left <= medium.heap * 0.05,
    },
  ]
}
