import { setTimeout as sleep } from 'node:timers/promises'
import type { Browser } from 'playwright-core'
import type { S3Settings } from '../storage/ceph'
import { MIB, writeNoise } from '../storage/content'
import { startProxy } from '../storage/proxy'
import { startS3Stack } from '../storage/s3Stack'
import { startTusStack } from '../storage/tusStack'
import { queryFor, type Row } from '../storage/zonePage'
import { openPage } from '../support/openPage'
import { createTempFolder } from '../support/tempFolder'
import { startUploadServer } from '../support/uploadServer'
import { breakAtRandom, STALL_TIMEOUT } from './network'
import { seededRandom, type Random } from './random'
import { playUser, type PlannedFile } from './user'

export interface FaultReport {
  /** How often each fault, action and outcome came up. */
  counts: Record<string, number>
  bytes: number
  violations: string[]
}

const TRANSPORTS = ['post', 'tus', 's3'] as const
const PART = 5 * MIB
const LINK = { bytesPerSecond: 8 * MIB }
const CLEAN_UP_WITHIN = 60_000
/** An id that reaches the page this shortly before a reload may not have reached IndexedDB. */
const STORING_TAKES = 500

function sizeAt(random: Random): number {
  const [least, range] = random.pick([
    [0, 2],
    [0, 10_000],
    [0, MIB],
    [MIB, 4 * MIB],
    [PART, 2],
    [PART, PART],
    [2 * PART, 2 * PART],
  ])!
  return least! + random.below(range!)
}

/** The seed fixes the files and the series of faults and actions. Which request meets which fault depends on timing. */
export async function runFaults(
  browser: Browser,
  settings: S3Settings,
  seed: string,
  fileCount: number,
): Promise<FaultReport> {
  const counts: Record<string, number> = {}
  const violations: string[] = []
  const tally = (event: string): void => void (counts[event] = (counts[event] ?? 0) + 1)

  const folder = createTempFolder()
  const sizes = seededRandom(`${seed}/sizes`)
  const files = Array.from({ length: fileCount }, (_, index): PlannedFile => {
    const zone = index % TRANSPORTS.length
    const name = `${TRANSPORTS[zone]}-${index}.bin`
    const size = sizeAt(sizes)
    return { name, zone, size, path: folder.path(name), sha256: writeNoise(folder.path(name), size, seed + name) }
  })

  const plain = await startUploadServer()
  const plainProxy = await startProxy(plain.url, LINK)
  const tus = await startTusStack(LINK)
  const s3 = await startS3Stack(settings, LINK)
  const proxies = [plainProxy, tus.proxy, s3.backend, s3.storage]
  proxies.forEach((proxy, index) => breakAtRandom(proxy, seededRandom(`${seed}/proxy ${index}`), tally))

  const done: Row[] = []
  const learnedAt = new Map<string, number>()
  const reloads: [from: number, to: number][] = []
  const props = { maxRetries: 5, retryDelay: 100, stallTimeout: STALL_TIMEOUT, concurrency: 3 }
  const opened = await openPage(browser, 'resumable', {
    query: queryFor(
      { transport: 'post', url: plainProxy.url, props },
      { transport: 'tus', url: tus.endpoint, options: { chunkSize: 4 * MIB }, props: { ...props, persist: 'tus' } },
      {
        transport: 's3',
        url: s3.backend.url,
        options: { partSize: PART, multipartThreshold: PART },
        props: { ...props, persist: 's3' },
      },
    ),
    async prepare(page) {
      await page.exposeFunction('onCreated', (id: string) => void learnedAt.set(id, Date.now()))
      await page.exposeFunction('onRow', (row: Row) => {
        if (row.status !== 'done') return
        done.push(row)
        files.find(({ name }) => name === row.name)!.outcome = 'done'
      })
    },
  })
  const breakTus = tus.proxy.decide
  tus.proxy.decide = (exchange) => {
    const id = exchange.url.split('/').pop()!
    if (!learnedAt.has(id)) learnedAt.set(id, Date.now())
    return breakTus(exchange)
  }

  function hashOnServer({ name, response }: Row): Promise<string> | string | undefined {
    if (response?.key) return s3.sha256(response.key)
    if (response?.url) return tus.sha256(response.url)
    return plain.requests.findLast(({ file, state }) => file?.name === name && state === 'answered')?.file?.sha256
  }

  /** The page cannot delete an upload whose id never reached it. The bucket's lifecycle rule is there for those. */
  function isKnownToPage(id: string): boolean {
    const at = learnedAt.get(id)
    return at !== undefined && !reloads.some(([from, to]) => at > from - STORING_TAKES && at < to)
  }

  async function unfinishedIds(): Promise<string[]> {
    const onTus = await Promise.all(tus.ids().map((id) => tus.store.getUpload(id).catch(() => undefined)))
    return [
      ...onTus.flatMap((upload) => (upload && upload.offset !== upload.size ? [upload.id] : [])),
      ...(await s3.unfinished()).map(({ UploadId }) => UploadId),
    ]
  }

  try {
    await playUser({
      page: opened.page,
      files,
      random: seededRandom(`${seed}/user`),
      tally,
      complain: (violation) => void violations.push(violation),
      cutEverything: () => proxies.forEach(({ exchanges }) => exchanges.forEach(({ cut }) => cut())),
      async reload() {
        const from = Date.now()
        await opened.page.reload()
        reloads.push([from, Date.now()])
      },
    })

    for (const proxy of proxies) proxy.decide = () => undefined
    const deadline = Date.now() + CLEAN_UP_WITHIN
    while ((await unfinishedIds()).some(isKnownToPage) && Date.now() < deadline) await sleep(250)
    for (const id of await unfinishedIds()) {
      if (isKnownToPage(id)) violations.push(`Left behind: ${id}`)
      else
        tally(
          `${tus.ids().includes(id) ? 'tus' : 'S3'} upload left, its id ${learnedAt.has(id) ? 'lost in a reload' : 'never received'}`,
        )
    }
    for (const row of done) {
      const hash = await Promise.resolve(hashOnServer(row)).catch(String)
      if (hash !== files.find(({ name }) => name === row.name)!.sha256)
        violations.push(`${row.name} is done, but the server has ${hash}`)
    }
    for (const { outcome } of files) tally(`ended ${outcome ?? 'stuck'}`)
    counts.requests = proxies.reduce((sum, { exchanges }) => sum + exchanges.length, 0)
    violations.push(...opened.problems)
    return { counts, violations, bytes: files.reduce((sum, { size }) => sum + size, 0) }
  } finally {
    await opened.close()
    await Promise.all([plainProxy.close(), plain.close(), tus.close(), s3.close()])
    folder.close()
  }
}
