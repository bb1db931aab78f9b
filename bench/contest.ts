import { setTimeout as sleep } from 'node:timers/promises'
import { launch, type Browser, type Page } from 'puppeteer-core'
import { bundlePage } from '../test/support/bundlePage'
import { trustThrowawayCertificate } from '../test/support/certificate'
import { ensureChromium, quietFlags } from '../test/support/chromium'
import { serve, type Handler } from '../test/support/serve'
import { baseline, compareWithBaseline, onBaseline } from './baseline'
import type { Timing } from './pages/harness'

export const NAMES = {
  ours: 'machine-dropzone',
  rdu: 'RDU',
  uppy: 'Uppy',
  filepond: 'FilePond',
  bare: 'Bare XHR',
  bareActors: 'Bare XState',
}
export type Name = keyof typeof NAMES

export const RUNS = Number(process.env.BENCH_RUNS ?? 3)

export interface Arena {
  browser: Browser
  page: Page
  /** What has arrived at `/sink`. */
  received: { requests: number; bytes: number }
}

/** Reads each request to its end and counts it. It does as little as it can, since it shares the cores. */
function sink(received: Arena['received']): Handler {
  return (request, response) => {
    request.on('data', (chunk: Buffer) => (received.bytes += chunk.length))
    request.on('end', () => {
      received.requests++
      response.writeHead(200, { 'Content-Type': 'application/json' }).end('{}')
    })
  }
}

/** Puppeteer, because Playwright keeps every tab visible and follows every request. */
export function startBrowser(): Promise<Browser> {
  return launch({
    executablePath: ensureChromium(),
    args: [...quietFlags, trustThrowawayCertificate(), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
    ignoreDefaultArgs: [
      '--disable-background-timer-throttling',
      '--disable-backgrounding-occluded-windows',
      '--disable-renderer-backgrounding',
    ],
    networkEnabled: false,
    protocolTimeout: 240_000,
    defaultViewport: { width: 1000, height: 700 },
  })
}

/** A browser stays busy for a while after it starts, and after a page has made thousands of files. */
async function untilQuiet(browser: Browser): Promise<void> {
  const session = await browser.target().createCDPSession()
  const busySeconds = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0)
  for (let tries = 0; tries < 60; tries++) {
    const before = await busySeconds()
    await sleep(400)
    if ((await busySeconds()) - before < 0.035) break
  }
  await session.detach()
}

/** Runs `work` on one uploader's production build, in a browser of its own. */
export async function withPage<T>(
  name: Name | 'customViews',
  query: Record<string, string>,
  work: (arena: Arena) => Promise<T>,
  /** Gives the origin of another server that passes the page on, so that uploads to it need no preflight. */
  servedBy = async (origin: string): Promise<string> => origin,
): Promise<T> {
  const extension = ['ours', 'customViews', 'rdu'].includes(name) ? 'tsx' : 'ts'
  const react = name === 'rdu' ? 18 : 19
  const aliases = baseline.isInUse ? baseline.aliases : undefined
  const bundle = await bundlePage(`bench/pages/${name}.${extension}`, { mode: 'production', react, aliases })
  const received = { requests: 0, bytes: 0 }
  const server = await serve({ '/': bundle.handler, '/sink': sink(received) })
  const browser = await startBrowser()
  try {
    const [page] = await browser.pages()
    page!.on('pageerror', (error) => console.error(`${name}: ${error}`))
    await page!.goto(`${await servedBy(server.url)}/?${new URLSearchParams(query)}`)
    await page!.waitForSelector('input[type=file]')
    await untilQuiet(browser)
    return await work({ browser, page: page!, received })
  } finally {
    await browser.close()
    await server.close()
  }
}

/** A benchmark that skipped its work would look fast. */
export function mustBe(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`The work was not done: ${what} is ${actual}, not ${expected}.`)
}

export const makeFiles = (page: Page, count: number, size: number): Promise<void> =>
  page.evaluate((...args) => bench.makeFiles(...args), count, size)

/** Without a `size`, it picks the files that were made last. */
export async function pickMadeFiles(page: Page, count: number, size?: number): Promise<Timing> {
  if (size) await makeFiles(page, count, size)
  await page.evaluate(() => bench.fillInput())
  await untilQuiet(page.browser())
  const timing = await page.evaluate(() => bench.pickMadeFiles())
  mustBe('files finished', timing.finished, count)
  mustBe('files listed', timing.listed, count)
  return timing
}

export async function pickFromDisk(page: Page, paths: string[]): Promise<Timing> {
  await page.evaluate((count) => bench.arm(count), paths.length)
  await (await page.$('input[type=file]'))!.uploadFile(...paths)
  const timing = (await page.evaluate(() => bench.result))!
  mustBe('files finished', timing.finished, paths.length)
  return timing
}

/** JavaScript's heap and the DOM's, in bytes, after a full collection. */
export async function heapOf(page: Page): Promise<number> {
  const session = await page.createCDPSession()
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage')
  const { usedSize, embedderHeapUsedSize } = await session.send('Runtime.getHeapUsage')
  await session.detach()
  return usedSize + embedderHeapUsedSize
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

function mediansOf<Figures extends object>(runs: Figures[]): Figures {
  const medianOf = (key: string): number => median(runs.map((run) => Reflect.get(run, key) as number))
  return Object.fromEntries(Object.keys(runs[0]!).map((key) => [key, medianOf(key)])) as Figures
}

/** Any entrant that is not a peer is this package, perhaps with other settings. */
const isOurs = (entrant: string): boolean => entrant === 'ours' || !(entrant in NAMES)

/** Runs the entrants in turn, round after round, so that a noisy moment hits them all. Gives each figure's median. */
export async function contest<Entrant extends string, Figures extends object>(
  entrants: readonly Entrant[],
  measure: (entrant: Entrant) => Promise<Figures>,
  rounds = RUNS,
  { withBaseline = true } = {},
): Promise<Record<Entrant, Figures>> {
  const lanes = entrants.flatMap((entrant) => {
    const own = { entrant, isBaseline: false, runs: [] as Figures[] }
    return withBaseline && baseline.aliases && isOurs(entrant) ? [own, { ...own, isBaseline: true, runs: [] }] : [own]
  })
  for (let round = 0; round < rounds; round++) {
    for (const { entrant, isBaseline, runs } of round % 2 ? lanes.toReversed() : lanes) {
      runs.push(await (isBaseline ? onBaseline(() => measure(entrant)) : measure(entrant)))
    }
  }
  const results = {} as Record<Entrant, Figures>
  for (const { entrant, isBaseline, runs } of lanes) {
    if (isBaseline) compareWithBaseline(entrant, results[entrant], mediansOf(runs))
    else results[entrant] = mediansOf(runs)
  }
  return results
}
