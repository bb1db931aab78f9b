import { MIB, writeNoise } from '../../test/storage/content'
import { createTempFolder } from '../../test/support/tempFolder'
import { beside } from '../compare'
import { contest, mustBe, pickFromDisk, pickMadeFiles, RUNS, withPage, type Name } from '../contest'
import { ms, task, times, type Finding } from '../findings'

const query = { url: '/sink' }

function uploadSmallFiles(entrant: Name | 'hidden', concurrency = '6') {
  return withPage(
    entrant === 'hidden' ? 'ours' : entrant,
    { ...query, concurrency },
    async ({ browser, page, received }) => {
      if (entrant === 'hidden') await (await browser.newPage()).bringToFront()
      const timing = await pickMadeFiles(page, 1000, 10_000)
      mustBe('the tab', timing.visibility, entrant === 'hidden' ? 'hidden' : 'visible')
      mustBe('requests', received.requests, 1000)
      mustBe('all bytes there', received.bytes >= 1000 * 10_000, true)
      return timing
    },
  )
}

export async function manySmall(): Promise<Finding[]> {
  const entrants = ['ours', 'bare', 'bareActors', 'rdu', 'hidden'] as const
  const { hidden, ...close } = await contest(entrants, uploadSmallFiles, RUNS + 2)
  const { uppy: limited } = await contest(['uppy'], uploadSmallFiles)
  const { uppy: unlimited } = await contest(['uppy'], (name) => uploadSmallFiles(name, 'Infinity'))
  // Uppy gets whichever of its settings is faster.
  const results = { ...close, uppy: unlimited.total < limited.total ? unlimited : limited }
  const { ours, bare, rdu } = results
  return [
    {
      work: 'Upload 1,000 × 10 kB',
      ...beside(results, 'total'),
      target: '1.10 × bare XHR',
      met: ours.total <= 1.1 * bare.total,
    },
    {
      work: '… longest task',
      measured: `${task(ours.longestTask)}; RDU ${task(rdu.longestTask)}`,
      target: '100 ms',
      met: ours.longestTask <= 100,
    },
    {
      work: '… in a hidden tab',
      measured: `${ms(hidden.total)}: ${times(hidden.total / ours.total)} a visible one`,
      target: '1 ×',
      met: hidden.total <= ours.total,
    },
  ]
}

export async function oneLarge(): Promise<Finding[]> {
  const folder = createTempFolder()
  try {
    const size = 1024 * MIB
    writeNoise(folder.path('large.bin'), size, 'bench')
    const upload = (name: Name) =>
      withPage(name, query, async ({ page, received }) => {
        const { total } = await pickFromDisk(page, [folder.path('large.bin')])
        mustBe('all bytes there', received.bytes >= size, true)
        return { speed: (size / total) * 1000 }
      })
    const results = await contest(['ours', 'bare'], upload, RUNS + 4)
    return [
      {
        work: 'Upload 1 GiB',
        ...beside(results, 'speed', (speed) => `${Math.round(speed / MIB)} MiB/s`),
        target: '0.95 × bare XHR',
        met: results.ours.speed >= 0.95 * results.bare.speed,
      },
    ]
  } finally {
    folder.close()
  }
}
