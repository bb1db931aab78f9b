// Sends a 1 GiB file over tus and over a real S3 server, and cuts every connection five times on the way.
import { setTimeout as sleep } from 'node:timers/promises'
import { startRealS3 } from '../test/storage/realS3'
import { MIB, writeNoise } from '../test/storage/content'
import type { Exchange, Proxy } from '../test/storage/proxy'
import { startS3Stack } from '../test/storage/s3Stack'
import { startTusStack } from '../test/storage/tusStack'
import { driveZones, queryFor, type Row, type Zone } from '../test/storage/zonePage'
import { launchChromium } from '../test/support/chromium'
import { openPage } from '../test/support/openPage'
import { createTempFolder } from '../test/support/tempFolder'

const SIZE = 1024 * MIB
const CUTS = 5
/** One part held in memory would exceed it. */
const HEAP_ALLOWANCE = 4 * MIB
const GIVE_UP_AFTER = 600_000

interface Route {
  zone: Zone
  proxy: Proxy
  hashOf: (response: NonNullable<Row['response']>) => Promise<string>
  /** How many of a request's bytes an earlier reply had confirmed. */
  resentIn: (exchange: Exchange, answeredBefore: Exchange[]) => number
}

const inMib = (bytes: number): number => Number((bytes / MIB).toFixed(1))
const partOf = ({ url }: Exchange): string | undefined => /partNumber=(\d+)/.exec(url)?.[1]

async function send({ zone, proxy, hashOf, resentIn }: Route) {
  const { page, problems, close } = await openPage(browser, 'resumable', { mode: 'production', query: queryFor(zone) })
  const devtools = await page.context().newCDPSession(page)
  async function liveHeap(): Promise<number> {
    await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage')
    return usedSize + backingStorageSize
  }

  const answeredBefore = new Map<Exchange, Exchange[]>()
  proxy.decide = (exchange) => {
    answeredBefore.set(
      exchange,
      proxy.exchanges.filter(({ state, status }) => state === 'answered' && status! < 300),
    )
    return undefined
  }
  const sent = (): number => proxy.exchanges.reduce((sum, { bytes }) => sum + bytes, 0)
  let cuts = 0
  const cutter = setInterval(() => {
    const open = proxy.exchanges.filter(({ state, bytes }) => state === 'open' && bytes > 0)
    if (cuts === CUTS || open.length === 0 || sent() < (SIZE * (cuts + 1)) / (CUTS + 1)) return
    cuts++
    for (const exchange of open) exchange.cut()
  }, 10)

  const zones = driveZones(page)
  const heaps = [await liveHeap()]
  const start = Date.now()
  await zones.pick(path)
  let row: Row | undefined
  do {
    await sleep(500)
    heaps.push(await liveHeap())
    row = await zones.row()
  } while (!/^(done|error|exception)/.test(row?.status ?? '') && Date.now() - start < GIVE_UP_AFTER)
  clearInterval(cutter)
  const seconds = Math.round((Date.now() - start) / 1000)
  await close()

  const isWhole = row?.status === 'done' && (await hashOf(row.response!)) === sha256
  const resent = [...answeredBefore].reduce((sum, [exchange, earlier]) => sum + resentIn(exchange, earlier), 0)
  const peak = Math.max(...heaps)
  if (!isWhole || cuts < CUTS || resent > 0 || peak - heaps[0]! > HEAP_ALLOWANCE || problems.length > 0) {
    console.error(`${zone.transport} failed.`, row, problems)
    process.exitCode = 1
  }
  return {
    'same SHA-256': isWhole,
    cuts,
    'confirmed bytes sent again': resent,
    'sent, MiB': inMib(sent()),
    'heap before, MiB': inMib(heaps[0]!),
    'heap halfway, MiB': inMib(heaps[Math.floor(heaps.length / 2)]!),
    'heap peak, MiB': inMib(peak),
    seconds,
  }
}

const server = await startRealS3()
const browser = await launchChromium()
const folder = createTempFolder()
const path = folder.path('video.bin')
const sha256 = writeNoise(path, SIZE, 'large')
// Each cut must reach the page, and not be mended by the browser's own repeat.
const tus = await startTusStack({ keepAlive: false })
const s3 = await startS3Stack(server.settings, { keepAlive: false })
try {
  console.table({
    tus: await send({
      zone: { transport: 'tus', url: tus.endpoint },
      proxy: tus.proxy,
      hashOf: ({ url }) => tus.sha256(url!),
      resentIn: ({ method, headers, bytes }, earlier) => {
        const confirmed = Math.max(
          0,
          ...earlier.map(({ replyHeaders }) => Number(replyHeaders?.['upload-offset'] ?? 0)),
        )
        return method === 'PATCH' ? Math.min(bytes, Math.max(0, confirmed - Number(headers['upload-offset']))) : 0
      },
    }),
    s3: await send({
      zone: { transport: 's3', url: s3.backend.url },
      proxy: s3.storage,
      hashOf: ({ key }) => s3.sha256(key!),
      resentIn: (exchange, earlier) =>
        earlier.some((other) => partOf(other) === partOf(exchange)) ? exchange.bytes : 0,
    }),
  })
} finally {
  await Promise.all([browser.close(), tus.close(), s3.close()])
  await server.close()
  folder.close()
}
