// The S3 stand-in's bytes. Each PUT is one file on the disk, and an object is a list of them.
import { randomUUID } from 'node:crypto'
import { createReadStream, openSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { writeAndHash } from './hashing'

export interface Part {
  path: string
  size: number
  etag: string
}

export async function writePart(content: Readable, folder: string): Promise<Part> {
  const path = join(folder, randomUUID())
  try {
    const { size, digest } = await writeAndHash(content, path, 'md5')
    return { path, size, etag: `"${digest}"` }
  } catch (error) {
    rmSync(path, { force: true })
    throw error
  }
}

/** From one byte to another, with both. The files are opened at once, since the object may be replaced meanwhile. */
export function readParts(parts: Part[], first: number, last: number): AsyncIterable<Buffer> {
  let offset = 0
  const streams = parts.flatMap(({ path, size }) => {
    const range = { start: Math.max(first - offset, 0), end: Math.min(last - offset, size - 1) }
    offset += size
    return range.start <= range.end ? createReadStream(path, { ...range, fd: openSync(path, 'r') }) : []
  })
  return (async function* () {
    try {
      for (const stream of streams) yield* stream
    } finally {
      for (const stream of streams) stream.destroy()
    }
  })()
}

export function deleteParts(parts: (Part | undefined)[]): void {
  for (const part of parts) if (part) rmSync(part.path, { force: true })
}
