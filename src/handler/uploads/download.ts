import parseRange from 'range-parser'
import type { ByteRange } from '../../utils/endpointProtocol'
import { Refusal } from '../http/replies'
import { contentHeadersFor } from '../rules/contentHeaders'
import type { Scope } from '../settings'
import { opened, streamOf } from '../storage/streamOf'
import type { UploadRecord } from './record'

export const notFound = (): Refusal => new Refusal(404, 'There is no such file.')

const UNSATISFIABLE = -1

/** HTTP lets a server ignore a `Range`, and send the whole file. This does so if it is malformed, or asks for several. */
function rangeIn({ headers }: Request, size: number, etag: string): ByteRange | 'unsatisfiable' | undefined {
  const header = headers.get('range')
  if (!header?.startsWith('bytes=') || (headers.get('if-range') ?? etag) !== etag) return undefined
  const ranges = parseRange(size, header, { combine: true })
  if (ranges === UNSATISFIABLE) return 'unsatisfiable'
  const [only, second] = typeof ranges === 'number' ? [] : ranges
  return only && !second ? [only.start, only.end + 1] : undefined
}

export async function download(scope: Scope, record: UploadRecord, request: Request): Promise<Response> {
  const { store, deadline } = scope
  const { id, key, size } = record
  if (store.signDownload && request.method !== 'HEAD') {
    const Location = await store.signDownload(key)
    return new Response(null, { status: 302, headers: { Location, 'Cache-Control': 'no-store' } })
  }

  const etag = `"${id}-${record.sample.slice(0, 16)}"`
  // The browser asks again each time, since the user may have signed out.
  const headers = new Headers({ ETag: etag, 'Cache-Control': 'private, no-cache', 'Accept-Ranges': 'bytes' })
  if (request.headers.get('if-none-match')?.includes(etag)) return new Response(null, { status: 304, headers })
  const range = rangeIn(request, size, etag)
  if (range === 'unsatisfiable') {
    headers.set('Content-Range', `bytes */${size}`)
    return new Response(null, { status: 416, headers })
  }

  const { ContentType, ContentDisposition = 'inline' } = contentHeadersFor(record)
  headers.set('Content-Type', ContentType)
  headers.set('Content-Disposition', ContentDisposition)
  headers.set('X-Content-Type-Options', 'nosniff')
  if (!ContentDisposition.startsWith('inline')) headers.set('Content-Security-Policy', "default-src 'none'; sandbox")
  headers.set('Content-Length', String(range ? range[1] - range[0] : size))
  if (range) headers.set('Content-Range', `bytes ${range[0]}-${range[1] - 1}/${size}`)
  const body = request.method === 'HEAD' ? null : await opened(streamOf(store, deadline, key, range))
  return new Response(body, { status: range ? 206 : 200, headers })
}
