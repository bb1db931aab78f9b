import { createTempFolder } from '../../test/support/tempFolder'
import { beside } from '../compare'
import { contest, pickFromDisk, pickMadeFiles, RUNS, withPage, type Name } from '../contest'
import { ms, task, type Finding } from '../findings'

/** The target for 10,000 files. */
const SHARE_OF_RDU = 0.7

const add = (count: number) => (name: Name) => withPage(name, {}, ({ page }) => pickMadeFiles(page, count, 10))

export async function addThousand(): Promise<Finding[]> {
  const close = await contest(['ours', 'rdu', 'uppy'], add(1000), RUNS + 6)
  const results = { ...close, ...(await contest(['filepond'], add(1000))) }
  const { ours, ...peers } = results
  const met = Object.values(peers).every(({ total }) => ours.total <= total)
  return [{ work: 'Add 1,000 files', ...beside(results, 'total'), target: 'The fastest', met }]
}

/** The browser asks the disk about a file when its size is first read, and the page waits for the answer. */
export async function addFromDisk(): Promise<Finding[]> {
  const names = Array.from({ length: 10_000 }, (_, index) => `file-${index}.txt`)
  const folder = createTempFolder(Object.fromEntries(names.map((name) => [name, name])))
  const pick = (name: Name) => withPage(name, {}, ({ page }) => pickFromDisk(page, names.map(folder.path)))
  try {
    const { bare, ...results } = await contest(['ours', 'rdu', 'bare'], pick)
    const { ours, rdu } = results
    return [
      {
        work: 'Add 10,000 files from disk',
        measured: `${beside(results, 'total').measured}; reading their sizes alone takes ${ms(bare.total)}`,
        target: `${SHARE_OF_RDU} × RDU`,
        met: ours.total <= SHARE_OF_RDU * rdu.total,
      },
      {
        work: '… first rows; longest task',
        measured: `${ms(ours.firstRow)}; ${task(ours.longestTask)} (RDU ${ms(rdu.firstRow)}; ${task(rdu.longestTask)})`,
        target: '100 ms each',
        met: Math.max(ours.firstRow, ours.longestTask) <= 100,
      },
    ]
  } finally {
    folder.close()
  }
}

async function scroll(view: 'list' | 'grid', step?: number): Promise<{ slowFrame: number; blank: number }> {
  const { gaps, blank } = await withPage('ours', { view }, async ({ page }) => {
    await pickMadeFiles(page, 10_000, 10)
    return page.evaluate((pixels) => bench.scroll('.dzu-list', 200, pixels), step)
  })
  return { slowFrame: gaps.toSorted((a, b) => a - b)[Math.floor(gaps.length * 0.95)]!, blank }
}

async function scrolling(view: 'list' | 'grid', step?: number): Promise<Finding> {
  const entrant = step ? `${view} by ${step} px` : `whole ${view}`
  // The worst run counts, since a median would hide a run that had blank frames.
  let blank = 0
  const medians = await contest([entrant], async () => {
    const run = await scroll(view, step)
    blank = Math.max(blank, run.blank)
    return run
  })
  const { slowFrame } = medians[entrant]!
  return {
    work: step
      ? `… scrolling the ${view} by ${step} px a frame`
      : `… scrolling through the whole ${view} in 200 frames`,
    measured: `95% of frames within ${ms(slowFrame)}; ${blank} blank`,
    target: 'Smooth (34 ms)',
    met: slowFrame <= 34 && blank === 0,
  }
}

export async function addTenThousand(): Promise<Finding[]> {
  const results = await contest(['ours', 'rdu', 'uppy'], add(10_000))
  const { ours, rdu, uppy } = results
  return [
    {
      work: 'Add 10,000 files',
      ...beside(results, 'total'),
      target: `${SHARE_OF_RDU} × RDU`,
      met: ours.total <= SHARE_OF_RDU * rdu.total,
    },
    {
      work: '… first rows',
      measured: beside(results, 'firstRow').measured,
      target: '100 ms',
      met: ours.firstRow <= 100,
    },
    {
      work: '… longest task',
      measured: `${task(ours.longestTask)}; RDU ${task(rdu.longestTask)}, Uppy ${task(uppy.longestTask)}`,
      target: '100 ms',
      met: ours.longestTask <= 100,
    },
    await scrolling('list'),
    await scrolling('grid'),
    await scrolling('grid', 100),
  ]
}
