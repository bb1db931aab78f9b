import { expect } from 'vitest'
import { MIB } from './content'
import { noiseFile, shareS3, shareZonePage } from './fixtures'

export const PART = 5 * MIB

export const s3Error = (code: string, message: string): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<Error><Code>${code}</Code><Message>${message}</Message></Error>`

/** A part's reply whose ETag the page may not read. MinIO exposes `*`, so its own reply cannot be made to hide one. */
export const HIDDEN_ETAG = {
  answer: { status: 200, headers: { ETag: '"a"', 'Access-Control-Expose-Headers': 'Date' } },
}

/** The result opens a zone on a new bucket, with a file of two and a bit parts unless told otherwise. */
export function shareS3Zone(openZone = shareZonePage()) {
  const makeBucket = shareS3()
  return async ({
    transport = 's3',
    size = 2 * PART + 100,
    name = 'video.mp4x',
    props = {},
    signing = {},
    options = {},
  } = {}) => {
    const s3 = await makeBucket(signing)
    const sizes = { partSize: PART, multipartThreshold: PART }
    const zone = await openZone({ transport, url: s3.backend.url, options: { ...sizes, ...options }, props })
    const file = noiseFile(size, name)
    return {
      ...zone,
      ...s3,
      file,
      start: () => zone.pick(file.path),
      /** The backend's operations that were called, bar the signing of parts. */
      calls: () => s3.backend.exchanges.map(({ url }) => url.slice(1)).filter((call) => call !== 'signPart'),
      partsSent: () => s3.storage.exchanges.map(({ url }) => Number(/partNumber=(\d+)/.exec(url)?.[1])),
      async arrives() {
        const row = await zone.until({ status: 'done' })
        const key = row.key ?? row.response!.key!
        expect(await s3.sha256(key)).toBe(file.sha256)
        expect(await s3.unfinished()).toEqual([])
        expect(zone.problems).toEqual([])
        return { ...row.response, key }
      },
    }
  }
}
