import { beside } from '../compare'
import { contest, pickMadeFiles, withPage, type Name } from '../contest'
import { ms, task, type Finding } from '../findings'

const add = (count: number) => (name: Name) => withPage(name, {}, ({ page }) => pickMadeFiles(page, count, 10))

export async function addThousand(): Promise<Finding[]> {
  const results = await contest(['ours', 'rdu', 'uppy', 'filepond'], add(1000))
  const { ours, ...peers } = results
  const met = Object.values(peers).every(({ total }) => ours.total <= total)
  return [{ work: 'Add 1,000 files', ...beside(results, 'total'), target: 'The fastest', met }]
}

export async function addTenThousand(): Promise<Finding[]> {
  const results = await contest(['ours', 'rdu', 'uppy'], add(10_000))
  const { ours, rdu, uppy } = results
  const { gaps, blank } = await withPage('ours', {}, async ({ page }) => {
    await pickMadeFiles(page, 10_000, 10)
    return page.evaluate(() => bench.scroll('.dzu-list', 200))
  })
  const slowFrame = gaps.toSorted((a, b) => a - b)[Math.floor(gaps.length * 0.95)]!
  return [
    { work: 'Add 10,000 files', ...beside(results, 'total'), target: '0.5 × RDU', met: ours.total <= rdu.total / 2 },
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
    {
      work: '… scrolling through them in 200 frames',
      measured: `95% of frames within ${ms(slowFrame)}; ${blank} blank`,
      target: 'Smooth (34 ms)',
      met: slowFrame <= 34 && blank === 0,
    },
  ]
}
