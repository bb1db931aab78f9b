import { createHash, randomUUID } from 'node:crypto'
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { serve } from '../support/serve'
import { loopbackSettings, type S3Server } from './ceph'

interface Stored {
  body: Buffer
  etag: string
  type?: string
}

interface Bucket {
  objects: Map<string, Stored>
  uploads: Map<string, { key: string; type?: string; parts: Map<number, Stored> }>
  cors: string
}

type Reply = [status: number, body?: string | Buffer, headers?: OutgoingHttpHeaders]

const SMALLEST_PART = 5 * 2 ** 20
const PAGE_SIZE = 1000

const tags = (fields: Record<string, unknown>): string =>
  Object.entries(fields)
    .flatMap(([name, value]) => [value].flat().map((text) => `<${name}>${text}</${name}>`))
    .join('')
const textsOf = (xml: string, name: string): string[] =>
  [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'g'))].map(([, text]) => text!.replaceAll('&quot;', '"'))
const refuse = (status: number, Code: string): Reply => [status, tags({ Error: tags({ Code, Message: Code }) })]

function stored(body: Buffer, type?: string): Stored {
  return { body, type, etag: `"${createHash('md5').update(body).digest('hex')}"` }
}

function answerForBucket(bucket: Bucket, method: string, query: URLSearchParams, body: Buffer): Reply {
  if (method === 'PUT' && query.has('cors')) bucket.cors = body.toString()
  if (method !== 'GET') return [200]
  if (query.has('uploads')) {
    const Upload = [...bucket.uploads].map(([UploadId, { key }]) => tags({ Key: key, UploadId }))
    return [200, tags({ ListMultipartUploadsResult: tags({ Upload }) })]
  }
  return [200, tags({ ListBucketResult: tags({ Contents: [...bucket.objects.keys()].map((Key) => tags({ Key })) }) })]
}

function answerForUpload(bucket: Bucket, method: string, query: URLSearchParams, body: Buffer): Reply {
  const id = query.get('uploadId')!
  const upload = bucket.uploads.get(id)
  if (!upload) return refuse(404, 'NoSuchUpload')
  if (method === 'PUT') {
    const part = stored(body)
    upload.parts.set(Number(query.get('partNumber')), part)
    return [200, '', { ETag: part.etag }]
  }
  if (method === 'GET') {
    const marker = Number(query.get('part-number-marker'))
    const rest = [...upload.parts].filter(([number]) => number > marker).sort(([a], [b]) => a - b)
    const page = rest.slice(0, PAGE_SIZE)
    const Part = page.map(([PartNumber, part]) => tags({ PartNumber, ETag: part.etag, Size: part.body.length }))
    const paging = { IsTruncated: rest.length > PAGE_SIZE, NextPartNumberMarker: page.at(-1)?.[0] ?? 0 }
    return [200, tags({ ListPartsResult: tags({ ...paging, Part }) })]
  }
  if (method === 'POST') {
    const etags = textsOf(body.toString(), 'ETag')
    const parts = textsOf(body.toString(), 'PartNumber').map((number) => upload.parts.get(Number(number)))
    if (parts.some((part, index) => part?.etag !== etags[index])) return refuse(400, 'InvalidPart')
    if (parts.slice(0, -1).some((part) => part!.body.length < SMALLEST_PART)) return refuse(400, 'EntityTooSmall')
    bucket.objects.set(upload.key, stored(Buffer.concat(parts.map((part) => part!.body)), upload.type))
  }
  bucket.uploads.delete(id)
  return method === 'POST' ? [200, tags({ CompleteMultipartUploadResult: tags({ Key: upload.key }) })] : [204]
}

function answerForObject(bucket: Bucket, key: string, { method, headers }: IncomingMessage, body: Buffer): Reply {
  const type = headers['content-type']
  if (method === 'POST') {
    const UploadId = randomUUID()
    bucket.uploads.set(UploadId, { key, type, parts: new Map() })
    return [200, tags({ InitiateMultipartUploadResult: tags({ Key: key, UploadId }) })]
  }
  if (method === 'PUT') bucket.objects.set(key, stored(body, type))
  const object = bucket.objects.get(key)
  if (!object) return refuse(404, 'NoSuchKey')
  if (method === 'PUT') return [200, '', { ETag: object.etag }]
  if (method === 'DELETE') return (bucket.objects.delete(key), [204])
  return [
    200,
    object.body,
    { 'Content-Type': object.type ?? 'binary/octet-stream', 'Content-Length': object.body.length },
  ]
}

/**
 * As much of S3 as the adapter and the example backend use, in memory, so that `npm test` needs no server. It follows
 * the bucket's CORS rules and checks parts, but no signature: `npm run test:s3` runs the same tests on a real server.
 */
export async function startS3StandIn(): Promise<S3Server> {
  const buckets = new Map<string, Bucket>()

  function answer(request: IncomingMessage, body: Buffer): Reply {
    const { pathname, searchParams: query } = new URL(request.url!, 'http://127.0.0.1')
    const [, name, key] = /^\/([^/]*)\/?(.*)$/.exec(decodeURIComponent(pathname))!
    if (!buckets.has(name!)) buckets.set(name!, { objects: new Map(), uploads: new Map(), cors: '' })
    const bucket = buckets.get(name!)!
    const method = request.method!
    const [status, reply, headers]: Reply =
      method === 'OPTIONS'
        ? [200]
        : !key
          ? answerForBucket(bucket, method, query, body)
          : query.has('uploadId')
            ? answerForUpload(bucket, method, query, body)
            : answerForObject(bucket, key, request, body)
    const cors = {
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Methods': textsOf(bucket.cors, 'AllowedMethod').join(),
      'Access-Control-Allow-Headers': textsOf(bucket.cors, 'AllowedHeader').join(),
      'Access-Control-Expose-Headers': textsOf(bucket.cors, 'ExposeHeader').join(),
    }
    return [status, reply, { ...cors, ...headers }]
  }

  const server = await serve(async (request, response) => {
    const body = await buffer(request).catch(() => undefined)
    if (!body) return
    const [status, reply, headers] = answer(request, body)
    response.writeHead(status, headers).end(reply)
  })
  return { settings: loopbackSettings(server.url), close: server.close }
}
