import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { closeAfterTest } from '../support/fixtures'
import { startUploadServer } from '../support/uploadServer'
import { MIB } from './content'
import { noiseFile, shareS3 } from './fixtures'
import { startProxy } from './proxy'
import { storedRecords } from './records'
import { startTusStack } from './tusStack'

export const KEY = 'videos'
export const KEEPING = { persist: KEY, persistFiles: true }

/** The records, and how many bytes of files are stored beside them. */
export async function inStorage(page: Page) {
  const entries = Object.values(await storedRecords(page, KEY)) as any[]
  const pieces = entries.filter(({ bytes }) => bytes !== undefined)
  const records = entries.filter((entry) => !pieces.includes(entry))
  return { records, pieces: pieces.length, bytes: pieces.reduce((sum, { bytes }) => sum + bytes, 0) }
}

export const NEEDS_FILE = { status: 'exception_upload', phase: 'needs_file' }

/** Code for pages/returning.tsx that adds files of noise, named `0.bin` and so on. */
export const addNoise = (count: number, size: number): string => `add(Array.from({ length: ${count} }, (_, index) =>
  new File([Uint8Array.from({ length: ${size} }, () => Math.random() * 256)], index + '.bin')))`

export const NOTHING_STORED = { records: [], pieces: 0, bytes: 0 }

/** Waits until a reload would find this many bytes, and a fingerprint for each upload that has begun. */
export async function untilKept(page: Page, bytes: number): Promise<void> {
  const look = async () => {
    const stored = await inStorage(page)
    return [stored.bytes, stored.records.every(({ checkpoint, fingerprint }) => !checkpoint || fingerprint)]
  }
  await expect.poll(look).toEqual([bytes, true])
}

/**
 * Each gives a zone, a file, and servers on which its first upload hangs part of the way. `resent` is where each
 * request since then began, in MiB.
 */
export function shareHangingServers() {
  const makeBucket = shareS3()

  const hangs = (proxy) => expect.poll(() => proxy.exchanges.some(({ state }) => state === 'stalled')).toBe(true)

  return {
    async tus() {
      const tus = closeAfterTest(await startTusStack({ keepAlive: false }))
      tus.proxy.once(/^PATCH/, {})
      tus.proxy.once(/^PATCH/, { stallAfter: 0 })
      const offsets = () => tus.proxy.matching(/^PATCH/).map(({ headers }) => Number(headers['upload-offset']) / MIB)
      return {
        tus,
        zone: { transport: 'tus', url: tus.endpoint, options: { chunkSize: 4 * MIB } },
        file: noiseFile(10 * MIB),
        hangs: () => hangs(tus.proxy),
        hashOf: ({ response }) => tus.sha256(response.url),
        resent: () => offsets().slice(2),
        rest: [4, 8],
      }
    },
    async s3() {
      const s3 = await makeBucket()
      s3.storage.once(/partNumber=2/, { stallAfter: 0 })
      const partOf = ({ url }) => Number(/partNumber=(\d+)/.exec(url)?.[1])
      return {
        zone: { transport: 's3', url: s3.backend.url, options: { partSize: 5 * MIB, multipartThreshold: 5 * MIB } },
        file: noiseFile(10 * MIB),
        async hangs() {
          await hangs(s3.storage)
          await expect.poll(() => s3.storage.matching(/partNumber=1/)[0]?.status).toBe(200)
        },
        hashOf: ({ response }) => s3.sha256(response.key),
        resent: () => s3.storage.exchanges.slice(2).map((exchange) => (partOf(exchange) - 1) * 5),
        rest: [5],
      }
    },
    async plain() {
      const server = closeAfterTest(await startUploadServer())
      const proxy = closeAfterTest(await startProxy(server.url, { keepAlive: false }))
      proxy.once(/^POST/, { stallAfter: MIB })
      return {
        zone: { transport: 'post', url: proxy.url },
        // More than the sockets' buffers take, so that the page knows that some of it has not left.
        file: noiseFile(32 * MIB),
        async hangs(page: Page) {
          await hangs(proxy)
          await expect.poll(async () => (await inStorage(page)).records[0]?.percent).toBeGreaterThan(0)
        },
        hashOf: ({ response }) => response.sha256,
        resent: () => proxy.exchanges.slice(1).map(() => 0),
        rest: [0],
      }
    },
  }
}
