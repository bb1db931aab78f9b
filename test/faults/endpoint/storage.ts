// The storage as the checks see it: directly, and not through the handler.
import { createReadStream, readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Readable } from 'node:stream'
import { paginateListObjectsV2 } from '@aws-sdk/client-s3'
import type { S3Settings } from '../../storage/s3Server'
import { startS3Stack } from '../../storage/s3Stack'
import { createTempFolder } from '../../support/tempFolder'
import type { Ledger } from '../ledger'
import type { Random } from '../random'
import { dealerOf } from './dealer'

/** What a server is told. Its signed URLs must lead to `proxyUrl`. */
export type Place = { directory: string } | { settings: S3Settings; bucket: string; proxyUrl: string }

export interface Storage {
  place: Place
  /** All that it holds, by path. */
  list: () => Promise<string[]>
  read: (path: string) => Promise<Readable>
  close: () => unknown
}

export const BUCKET_FAULTS = ['bucket, flip: part', 'bucket, reply dropped'] as const

export function openDisk(): Storage {
  const { root, path, close } = createTempFolder()
  return {
    place: { directory: root },
    list: async () =>
      readdirSync(root, { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(root, join(entry.parentPath, entry.name))),
    read: async (name) => createReadStream(path(name)),
    close,
  }
}

/** The parts go past the servers, so the bucket's own proxy breaks them. */
export async function openBucket(settings: S3Settings, random: Random, ledger: Ledger): Promise<Storage> {
  const { client, bucket, storage: proxy, unfinished, close } = await startS3Stack(settings)
  const deal = dealerOf(BUCKET_FAULTS, 10, random, ledger)
  proxy.decide = ({ method, headers }) => {
    const kind = method === 'PUT' && deal()
    if (!kind) return undefined
    ledger.tally(kind)
    return kind.includes('flip') ? { flipAt: random.below(Number(headers['content-length'])) } : { reply: 'lose' }
  }
  return {
    place: { settings, bucket, proxyUrl: proxy.url },
    async list() {
      const keys = (await unfinished()).map(({ Key }) => `parts of ${Key}`)
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket: bucket }))
        keys.push(...Contents.map(({ Key }) => Key!.replace(/^uploads\//, '')))
      return keys
    },
    read: async (name) => (await client.getObject({ Bucket: bucket, Key: `uploads/${name}` })).Body as Readable,
    close,
  }
}
