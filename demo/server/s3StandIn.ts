import { randomUUID } from 'node:crypto'
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import type { Handler } from './http'
import { deleteParts, readParts, writePart, type Part } from './parts'

interface StoredObject {
  parts: Part[]
  /** What it is served with. */
  content: OutgoingHttpHeaders
}

interface Bucket {
  objects: Map<string, StoredObject>
  uploads: Map<string, { key: string; content: OutgoingHttpHeaders; parts: Map<number, Part> }>
  cors: string
}

/** The bytes of a file go to the disk. Every other request holds a little XML, or nothing. */
type Body = { xml: string; part?: Part }

type Reply = [status: number, body?: string | AsyncIterable<Buffer>, headers?: OutgoingHttpHeaders]

const SMALLEST_PART = 5 * 2 ** 20
const PAGE_SIZE = 1000

const tags = (fields: Record<string, unknown>): string =>
  Object.entries(fields)
    .flatMap(([name, value]) => [value].flat().map((item) => `<${name}>${item}</${name}>`))
    .join('')
const textsOf = (xml: string, name: string): string[] =>
  [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'g'))].map(([, item]) => item!.replaceAll('&quot;', '"'))
const refuse = (status: number, Code: string): Reply => [status, tags({ Error: tags({ Code, Message: Code }) })]

function replaceObject(bucket: Bucket, key: string, object?: StoredObject): void {
  deleteParts(bucket.objects.get(key)?.parts ?? [])
  if (object) bucket.objects.set(key, object)
  else bucket.objects.delete(key)
}

function answerForBucket(bucket: Bucket, method: string, query: URLSearchParams, { xml }: Body): Reply {
  if (method === 'PUT' && query.has('cors')) bucket.cors = xml
  if (method !== 'GET') return [200]
  const prefix = query.get('prefix') ?? ''
  if (query.has('uploads')) {
    const Upload = [...bucket.uploads].flatMap(([UploadId, { key }]) =>
      key.startsWith(prefix) ? tags({ Key: key, UploadId }) : [],
    )
    return [200, tags({ ListMultipartUploadsResult: tags({ Upload }) })]
  }
  const keys = [...bucket.objects.keys()].filter((key) => key.startsWith(prefix))
  return [200, tags({ ListBucketResult: tags({ Contents: keys.map((Key) => tags({ Key })) }) })]
}

function answerForUpload(bucket: Bucket, method: string, query: URLSearchParams, body: Body): Reply {
  const id = query.get('uploadId')!
  const upload = bucket.uploads.get(id)
  if (!upload) return refuse(404, 'NoSuchUpload')
  if (body.part) {
    const number = Number(query.get('partNumber'))
    deleteParts([upload.parts.get(number)])
    upload.parts.set(number, body.part)
    return [200, '', { ETag: body.part.etag }]
  }
  if (method === 'GET') {
    const marker = Number(query.get('part-number-marker'))
    const rest = [...upload.parts].filter(([number]) => number > marker).sort(([a], [b]) => a - b)
    const page = rest.slice(0, PAGE_SIZE)
    const Part = page.map(([PartNumber, part]) => tags({ PartNumber, ETag: part.etag, Size: part.size }))
    const paging = { IsTruncated: rest.length > PAGE_SIZE, NextPartNumberMarker: page.at(-1)?.[0] ?? 0 }
    return [200, tags({ ListPartsResult: tags({ ...paging, Part }) })]
  }
  if (method === 'POST') {
    const etags = textsOf(body.xml, 'ETag')
    const numbers = textsOf(body.xml, 'PartNumber').map(Number)
    const parts = numbers.map((number) => upload.parts.get(number))
    if (parts.some((part, index) => part?.etag !== etags[index])) return refuse(400, 'InvalidPart')
    if (parts.slice(0, -1).some((part) => part!.size < SMALLEST_PART)) return refuse(400, 'EntityTooSmall')
    replaceObject(bucket, upload.key, { parts: parts as Part[], content: upload.content })
    for (const number of numbers) upload.parts.delete(number)
  }
  deleteParts([...upload.parts.values()])
  bucket.uploads.delete(id)
  return method === 'POST' ? [200, tags({ CompleteMultipartUploadResult: tags({ Key: upload.key }) })] : [204]
}

function answerForObject(bucket: Bucket, key: string, { method, headers }: IncomingMessage, { part }: Body): Reply {
  const { 'content-type': type = 'binary/octet-stream', 'content-disposition': disposition } = headers
  const content = { 'Content-Type': type, ...(disposition && { 'Content-Disposition': disposition }) }
  if (method === 'POST') {
    const UploadId = randomUUID()
    bucket.uploads.set(UploadId, { key, content, parts: new Map() })
    return [200, tags({ InitiateMultipartUploadResult: tags({ Key: key, UploadId }) })]
  }
  if (part) {
    if (headers['if-none-match'] === '*' && bucket.objects.has(key)) return refuse(412, 'PreconditionFailed')
    replaceObject(bucket, key, { parts: [part], content })
    return [200, '', { ETag: part.etag }]
  }
  const object = bucket.objects.get(key)
  if (!object) return refuse(404, 'NoSuchKey')
  if (method === 'DELETE') {
    replaceObject(bucket, key)
    return [204]
  }
  const size = object.parts.reduce((sum, stored) => sum + stored.size, 0)
  const [first = 0, last = size - 1] =
    /^bytes=(\d+)-(\d+)$/
      .exec(headers.range ?? '')
      ?.slice(1)
      .map(Number) ?? []
  const bytes = method === 'HEAD' ? undefined : readParts(object.parts, first, last)
  const range = headers.range && { 'Content-Range': `bytes ${first}-${last}/${size}` }
  return [range ? 206 : 200, bytes, { ...object.content, ...range, 'Content-Length': last - first + 1 }]
}

const corsHeaders = ({ cors }: Bucket): OutgoingHttpHeaders => ({
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': textsOf(cors, 'AllowedMethod').join(),
  'Access-Control-Allow-Headers': textsOf(cors, 'AllowedHeader').join(),
  'Access-Control-Expose-Headers': textsOf(cors, 'ExposeHeader').join(),
})

/**
 * As much of S3 as the adapter and the handler use, with the bytes in `folder`, so that `npm start` and `npm test` need
 * no server. It follows the bucket's CORS rules and checks parts, but no signature, so it is for loopback only.
 */
export function createS3StandIn(folder: string): Handler {
  const buckets = new Map<string, Bucket>()

  async function answer(request: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams: query } = new URL(request.url!, 'http://127.0.0.1')
    const [, name = '', key] = /^\/([^/]*)\/?(.*)$/.exec(decodeURIComponent(pathname))!
    if (!buckets.has(name)) buckets.set(name, { objects: new Map(), uploads: new Map(), cors: '' })
    const bucket = buckets.get(name)!
    const method = request.method!
    const body: Body =
      method === 'PUT' && key ? { xml: '', part: await writePart(request, folder) } : { xml: await text(request) }

    function route(): Reply {
      if (method === 'OPTIONS') return [200]
      const md5 = request.headers['content-md5'] as string | undefined
      const isDamaged = md5 && body.part && body.part.etag !== `"${Buffer.from(md5, 'base64').toString('hex')}"`
      if (isDamaged) return refuse(400, 'BadDigest')
      if (!key) return answerForBucket(bucket, method, query, body)
      if (query.has('uploadId')) return answerForUpload(bucket, method, query, body)
      return answerForObject(bucket, key, request, body)
    }

    const [status, reply, headers] = route()
    if (status !== 200) deleteParts([body.part])
    return [status, reply, { ...corsHeaders(bucket), ...headers }]
  }

  return async (request, response) => {
    try {
      const [status, reply, headers] = await answer(request)
      response.writeHead(status, headers)
      if (typeof reply === 'object') await pipeline(reply, response)
      else response.end(reply)
    } catch {
      response.destroy()
    }
  }
}
