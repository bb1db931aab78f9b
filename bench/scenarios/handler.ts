import { readdirSync, statSync } from 'node:fs'
import { execFileSync } from 'node:child_process'
import type { Page } from 'puppeteer-core'
import { projectRoot } from '../../scripts/project'
import { MIB, writeNoise } from '../../test/storage/content'
import { startProcess, type RunningProcess } from '../../test/support/processes'
import { createTempFolder } from '../../test/support/tempFolder'
import { contest, mustBe, NAMES, pickFromDisk, pickMadeFiles, RUNS, withPage, type Name } from '../contest'
import { MB, ms, task, times, type Finding } from '../findings'
import type { Timing } from '../pages/harness'

/** Only ours makes checksums and flushes to the disk. */
const ENTRANTS = {
  ours: ['ours', { url: '/handler', endpoint: '' }],
  bare: ['bare', { url: '/file' }],
  sink: ['bare', { url: '/sink' }],
  uppy: ['uppy', { url: '/tus', tus: '', concurrency: '20' }],
} satisfies Record<string, [page: Name, query: Record<string, string>]>
type Entrant = keyof typeof ENTRANTS

interface Job {
  count: number
  size: number
  delay: number
  pick: (page: Page) => Promise<Timing>
}

type Figures = Timing & { requests: number; growth: number }

async function upload(entrant: Entrant, { count, size, delay, pick }: Job): Promise<Figures> {
  const [name, query] = ENTRANTS[entrant]
  const folder = createTempFolder()
  let server: RunningProcess | undefined
  let origin = ''
  async function startServer(pageOrigin: string): Promise<string> {
    const args = ['--import', 'tsx', 'bench/uploadServer.ts', folder.root, String(delay), pageOrigin]
    server = startProcess(process.execPath, args, { cwd: projectRoot })
    return (origin = await server.printed(/http:\S+(?=\/\n)/))
  }
  try {
    // What an earlier entrant left unflushed must not be this one's to write.
    execFileSync('sync')
    const timing = await withPage(name, query, ({ page }) => pick(page), startServer)
    const { requests, files, growth } = await (await fetch(`${origin}/figures`)).json()
    mustBe('files taken', files, count)
    const whole = readdirSync(folder.root).filter(
      (file) => !file.includes('.') && statSync(folder.path(file)).size >= size,
    )
    mustBe('files on the disk', whole.length, entrant === 'sink' ? 0 : count)
    return { ...timing, requests, growth }
  } finally {
    await server?.close()
    folder.close()
  }
}

/** An older commit has no `endpoint`. */
const race = (job: Job) =>
  contest(Object.keys(ENTRANTS) as Entrant[], (entrant) => upload(entrant, job), RUNS, { withBaseline: false })

function findings(work: string, results: Record<Entrant, Figures>, target: string, met: boolean): Finding[] {
  const { ours, bare, sink, uppy } = results
  const others = { 'bare XHR to a file': bare.total, 'bare XHR to no file': sink.total, 'Uppy with tus': uppy.total }
  const ratios = Object.entries(others).map(([name, total]) => `${times(ours.total / total)} ${name} (${ms(total)})`)
  return [
    {
      work,
      measured: `${ms(ours.total)}: ${ratios.join(', ')}`,
      target,
      met,
      bars: { [NAMES.ours]: ours.total, ...others },
    },
    {
      work: '… longest task',
      measured: `${task(ours.longestTask)}; Uppy ${task(uppy.longestTask)}`,
      target: '100 ms',
      met: ours.longestTask <= 100,
    },
  ]
}

const smallFiles = (count: number, delay: number): Job => ({
  count,
  size: 10_000,
  delay,
  pick: (page) => pickMadeFiles(page, count, 10_000),
})

export async function handlerFar(): Promise<Finding[]> {
  const results = await race(smallFiles(300, 150))
  const { ours, bare, uppy } = results
  return [
    ...findings(
      '`endpoint`: 300 × 10 kB, 150 ms away over HTTP/1.1',
      results,
      '0.33 × bare XHR',
      ours.total <= bare.total / 3,
    ),
    {
      work: '… requests',
      measured: `${ours.requests}; bare XHR ${bare.requests}, Uppy ${uppy.requests}`,
      target: '60',
      met: ours.requests <= 60,
    },
  ]
}

export async function handlerNear(): Promise<Finding[]> {
  const results = await race(smallFiles(1000, 0))
  return findings(
    '`endpoint`: 1,000 × 10 kB on loopback',
    results,
    '1.10 × bare XHR',
    results.ours.total <= 1.1 * results.bare.total,
  )
}

export async function handlerLarge(): Promise<Finding[]> {
  const folder = createTempFolder()
  try {
    const size = 1024 * MIB
    writeNoise(folder.path('large.bin'), size, 'bench')
    const results = await race({
      count: 1,
      size,
      delay: 0,
      pick: (page) => pickFromDisk(page, [folder.path('large.bin')]),
    })
    const { ours, bare, uppy } = results
    return [
      ...findings(
        '`endpoint`: 1 GiB on loopback',
        results,
        '1.25 × bare XHR, which is 0.8 of its speed',
        ours.total <= 1.25 * bare.total,
      ),
      {
        work: "… growth of the server's memory",
        measured: `${MB(ours.growth)}; a pipe to a file ${MB(bare.growth)}, @tus/server ${MB(uppy.growth)}`,
        target: '100 MB',
        met: ours.growth < 100e6,
      },
    ]
  } finally {
    folder.close()
  }
}
