import { createCipheriv, createHash } from 'node:crypto'
import { closeSync, openSync, writeSync } from 'node:fs'

export const MIB = 2 ** 20

export async function hashOf(stream: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of stream) hash.update(chunk)
  return hash.digest('hex')
}

/** Writes bytes that depend on `seed` and never repeat, so that a misplaced part shows. Returns their SHA-256. */
export function writeNoise(path: string, size: number, seed: string): string {
  const noise = createCipheriv('aes-256-ctr', createHash('sha256').update(seed).digest(), Buffer.alloc(16))
  const hash = createHash('sha256')
  const file = openSync(path, 'w')
  for (let left = size; left > 0; left -= MIB) {
    const chunk = noise.update(Buffer.alloc(Math.min(left, MIB)))
    hash.update(chunk)
    writeSync(file, chunk)
  }
  closeSync(file)
  return hash.digest('hex')
}
