import { LARGEST_DESCRIPTION, LARGEST_REQUEST, LONGEST_FIRST_LINE, MOST_FRAMES } from '../../utils/endpointProtocol'
import { sha256Hex } from '../../utils/hex'
import { Refusal, Setback } from './replies'
import { bodyOf, parseJson } from './request'

/** A piece of a request, as it arrived: `<JSON's length> <bytes' length> <SHA-256 or ->\n<JSON><bytes>`. */
export interface Frame {
  content: Uint8Array<ArrayBuffer>
  jsonLength: number
  sha256: string | undefined
}

export interface Message {
  json: unknown
  bytes: Uint8Array<ArrayBuffer>
  isVerified: boolean
}

const FIRST_LINE = /^(\d{1,9}) (\d{1,9}) (?:([\da-f]{64})|-)\n/

export const damaged = (): Setback => new Setback(400, 'The bytes were damaged on their way.')

async function wholeBody(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = []
  for await (const piece of bodyOf(request, LARGEST_REQUEST)) pieces.push(piece)
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer())
}

/** Nothing can be found after a first line that is damaged. So the list ends there, with `undefined`. */
export async function readFrames(request: Request): Promise<(Frame | undefined)[]> {
  const body = await wholeBody(request)
  const frames: Frame[] = []
  let position = 0
  do {
    if (frames.length === MOST_FRAMES) throw new Refusal(413, `A request may have at most ${MOST_FRAMES} frames.`)
    const line = FIRST_LINE.exec(String.fromCharCode(...body.subarray(position, position + LONGEST_FIRST_LINE)))
    if (!line) return [...frames, undefined]
    const start = position + line[0].length
    const jsonLength = Number(line[1])
    position = start + jsonLength + Number(line[2])
    if (position > body.length) return [...frames, undefined]
    frames.push({ content: body.subarray(start, position), jsonLength, sha256: line[3] })
  } while (position < body.length)
  return frames
}

/** Nothing in a frame is believed before its checksum is. */
export async function openFrame(frame: Frame | undefined): Promise<Message> {
  if (!frame || (frame.sha256 && frame.sha256 !== (await sha256Hex(frame.content)))) throw damaged()
  const { content, jsonLength, sha256 } = frame
  if (jsonLength > LARGEST_DESCRIPTION) {
    throw new Refusal(413, `A file's name, path and data may have at most ${LARGEST_DESCRIPTION} bytes together.`)
  }
  const json = await parseJson([content.subarray(0, jsonLength)])
  return { json, bytes: content.subarray(jsonLength), isVerified: sha256 !== undefined }
}
