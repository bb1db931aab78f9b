// A client that is written from docs/reference/protocol.md alone, and checks nothing before it sends.
import { createHash, randomBytes } from 'node:crypto'
import { vi } from 'vitest'
import { sha256 } from '../support/uploadServer'

export const DAY = 24 * 60 * 60 * 1000
export const PART = 8 * 2 ** 20
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

export function frame(json, bytes = Buffer.alloc(0), { checksum = true } = {}) {
  const text = Buffer.from(typeof json === 'string' ? json : JSON.stringify(json))
  const content = Buffer.concat([text, bytes])
  return Buffer.concat([Buffer.from(`${text.length} ${bytes.length} ${checksum ? sha256(content) : '-'}\n`), content])
}

export function fileOf(content: string | Buffer = 'some text', more = {}) {
  const bytes = Buffer.from(content)
  const json = { token: randomBytes(16).toString('hex'), name: 'a.txt', type: '', size: bytes.length, ...more }
  return { bytes, json, token: json.token, frame: frame(json, bytes) }
}

export const largeFile = (size = PART + 1000, more = {}) =>
  fileOf(Buffer.alloc(size, randomBytes(13).toString('hex')), more)

/** In the frames' order. */
export async function answersIn(reply: Response) {
  const text = await reply.text()
  if (!reply.ok) return [{ status: reply.status, body: JSON.parse(text) }]
  const lines = text.split('\n').filter(Boolean)
  return lines.map((line) => JSON.parse(line)).sort((first, second) => first.index - second.index)
}

export function clientOf(handler: (request: Request) => Promise<Response>, user = 'tester') {
  const call = (path, { headers, ...init } = {}) =>
    handler(
      new Request(`http://app.test/api/upload/${path}`, {
        duplex: 'half',
        headers: { 'X-User': user, 'Content-Type': 'application/octet-stream', ...headers },
        ...init,
      }),
    )
  const batch = async (...frames) => answersIn(await call('v1/files', { method: 'PUT', body: Buffer.concat(frames) }))
  const ask = async (operation, json, bytes?) =>
    (await answersIn(await call(`v1/${operation}`, { method: 'POST', body: frame(json, bytes) })))[0]
  const begin = (file) => ask('begin', file.json, file.bytes.subarray(0, 8192))
  const complete = ({ token }) => ask('complete', { token })

  /** Gives the status of whoever took or refused the part. */
  async function part(file, plan, offset, { size = PART, damaged = false, checksum = true } = {}) {
    const bytes = file.bytes.subarray(offset, offset + size)
    const body = damaged ? Buffer.from(bytes).fill(0, 10, 11) : bytes
    if (!plan.partSize) {
      const query = `token=${file.token}&offset=${offset}&size=${bytes.length}${checksum ? `&sha256=${sha256(bytes)}` : ''}`
      return (await call(`v1/part?${query}`, { method: 'PUT', body })).status
    }
    const md5 = checksum ? createHash('md5').update(bytes).digest('base64') : undefined
    const signed = await ask('sign', { token: file.token, offset, size: bytes.length, md5 })
    if (signed.status !== 200) return signed.status
    return (await fetch(signed.body.url, { method: 'PUT', headers: signed.body.headers, body })).status
  }

  async function sendParts(file, options?) {
    const { body: plan } = await begin(file)
    for (const [start, end] of plan.missing) {
      for (let offset = start; offset < end; offset += PART) await part(file, plan, offset, options)
    }
    return plan
  }

  const whole = async (file = fileOf()) => (await batch(file.frame))[0]
  const inParts = (file, options?) => sendParts(file, options).then(() => complete(file))
  return { call, batch, ask, begin, part, sendParts, complete, whole, inParts }
}

/** Runs `work` as if it were so much earlier. Only the handler's clock moves, since a bucket checks the SDK's. */
export async function earlierBy(time: number, work) {
  const { now } = Date
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() - (calledByHandler() ? time : 0))
  try {
    return await work()
  } finally {
    clock.mockRestore()
  }
}

const calledByHandler = () =>
  /src\/handler\//.test(
    new Error().stack.split('\n').find((line, index) => index > 0 && !/client\.ts|vitest|tinyspy/.test(line)),
  )

/** Collects what the handler logs, which would otherwise fill the output. */
export function muteLog() {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  return () => log.mock.calls.map((parts) => parts.map(String).join(' ')).join('\n')
}
