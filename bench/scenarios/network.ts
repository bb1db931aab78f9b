import { startDistantServer, type Distance, type DistantServer } from '../../test/support/distantServer'
import { contest, mustBe, NAMES, pickMadeFiles, RUNS, withPage, type Name } from '../contest'
import { ms, task, times, type Finding } from '../findings'

interface Job {
  count: number
  size: number
  distance: Distance
}

/** Each peer's best setting here is no limit. RDU has none to begin with. */
const ENTRANTS = {
  auto: ['ours', 'auto'],
  six: ['ours', '6'],
  rdu: ['rdu', 'Infinity'],
  uppy: ['uppy', 'Infinity'],
} satisfies Record<string, [page: Name, concurrency: string]>

/** An older commit may not know `'auto'`. */
const NO_BASELINE = { withBaseline: false }

function checkArrivals(requests: DistantServer['requests'], { count, size, distance }: Job): void {
  mustBe('requests', requests.length, count)
  mustBe('whole files answered', requests.filter(({ bytes, status }) => bytes >= size && status === 200).length, count)
  mustBe('the protocol', [...new Set(requests.map(({ protocol }) => protocol))].join(), distance.protocol)
}

/** The server is another origin that hides its protocol from the page, which is the harder case for `'auto'`. */
async function upload(entrant: keyof typeof ENTRANTS, { count, size, distance }: Job) {
  const [name, concurrency] = ENTRANTS[entrant]
  const { url, requests, close } = await startDistantServer(distance)
  try {
    const timing = await withPage(name, { url, concurrency }, ({ page }) => pickMadeFiles(page, count, size))
    checkArrivals(requests, { count, size, distance })
    return { ...timing, mostAtOnce: Math.max(...requests.map(({ among }) => among)) }
  } finally {
    await close()
  }
}

export async function http2(): Promise<Finding[]> {
  const job: Job = { count: 300, size: 10_000, distance: { protocol: '2.0', delay: 150 } }
  const measure = (entrant: keyof typeof ENTRANTS) => upload(entrant, job)
  const { auto, rdu, uppy } = await contest(['auto', 'rdu', 'uppy'], measure, RUNS + 2, NO_BASELINE)
  // This one only waits for answers, so one run tells.
  const { six } = await contest(['six'], measure, 1, NO_BASELINE)
  const others = {
    [NAMES.rdu]: rdu.total,
    [`${NAMES.uppy} with no limit`]: uppy.total,
    'a fixed 6': six.total,
  }
  const ratios = Object.entries(others).map(([name, total]) => `${times(auto.total / total)} ${name} (${ms(total)})`)
  return [
    {
      work: 'Upload 300 × 10 kB over HTTP/2, answered after 150 ms, with `concurrency="auto"`',
      measured: `${ms(auto.total)}, up to ${auto.mostAtOnce} at once: ${ratios.join(', ')}`,
      target: '1.3 × RDU',
      met: auto.total <= 1.3 * rdu.total,
      bars: { [NAMES.ours]: auto.total, ...others },
    },
    {
      work: '… longest task',
      measured: `${task(auto.longestTask)}; RDU ${task(rdu.longestTask)}, Uppy ${task(uppy.longestTask)}`,
      target: '100 ms',
      met: auto.longestTask <= 100,
    },
  ]
}

const NO_GAIN: Record<string, Job> = {
  '120 × 10 kB over HTTP/1.1, answered after 150 ms': {
    count: 120,
    size: 10_000,
    distance: { protocol: '1.1', delay: 150 },
  },
  '120 × 10 kB over HTTP/2 at 400 kB/s': {
    count: 120,
    size: 10_000,
    distance: { protocol: '2.0', delay: 50, bytesPerSecond: 400_000 },
  },
  '8 × 8 MB over HTTP/2 at 20 MB/s': {
    count: 8,
    size: 8_000_000,
    distance: { protocol: '2.0', delay: 50, bytesPerSecond: 20_000_000 },
  },
}

/** Where more than six requests at once cannot help, `'auto'` must do no harm. */
export async function noGain(): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const [work, job] of Object.entries(NO_GAIN)) {
    const { auto, six } = await contest(['auto', 'six'], (entrant) => upload(entrant, job), RUNS, NO_BASELINE)
    findings.push({
      work: `Upload ${work}, with \`concurrency="auto"\``,
      measured: `${ms(auto.total)}: ${times(auto.total / six.total)} a fixed 6 (${ms(six.total)})`,
      target: '1.05 × a fixed 6',
      met: auto.total <= 1.05 * six.total,
    })
  }
  return findings
}
