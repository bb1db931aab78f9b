import { sha256Hex } from '../utils/hex'

const SAMPLES = 64
const SAMPLE_BYTES = 32 * 1024
const BLOCK_BYTES = 4 * 2 ** 20
const QUICK_TO_DIGEST = 64 * 2 ** 20

/** Evenly spaced from the first byte to the last. Hashing all of a 5 GB file would hold up the resume for a minute. */
function samplesOf(file: Blob): Blob[] {
  if (isSampledWhole(file)) return [file]
  return Array.from({ length: SAMPLES }, (_, index) => {
    const start = Math.floor(((file.size - SAMPLE_BYTES) * index) / (SAMPLES - 1))
    return file.slice(start, start + SAMPLE_BYTES)
  })
}

const sha256 = async (blob: Blob): Promise<ArrayBuffer> => crypto.subtle.digest('SHA-256', await blob.arrayBuffer())

const fingerprints = new WeakMap<Blob, Promise<string | undefined>>()

/** Part of the stored format. Gives `undefined` for a file that cannot be read. */
export function fingerprintOf(file: Blob): Promise<string | undefined> {
  if (!fingerprints.has(file)) fingerprints.set(file, takeFingerprint(file))
  return fingerprints.get(file)!
}

async function takeFingerprint(file: Blob): Promise<string | undefined> {
  try {
    return `${file.size}:${await sha256Hex(await new Blob(samplesOf(file)).arrayBuffer())}`
  } catch {
    return undefined
  }
}

/** Whether the fingerprint covers every byte. */
export function isSampledWhole({ size }: Blob): boolean {
  return size <= SAMPLES * SAMPLE_BYTES
}

/**
 * A browser that does not know a file's date gives the time of the pick, so the next pick will have another, and only
 * a digest can tell that from an edit. It is spared for a large file that is older than the page.
 */
export function needsDigest(sending: Blob, lastModified: number): boolean {
  return !isSampledWhole(sending) && (sending.size <= QUICK_TO_DIGEST || lastModified >= performance.timeOrigin)
}

/** Part of the stored format. Covers every byte, a block at a time. Gives `undefined` if it cannot, or is not wanted. */
export async function digestOf(file: Blob, isWanted: () => boolean): Promise<string | undefined> {
  const hashes: ArrayBuffer[] = []
  try {
    for (let start = 0; start < file.size; start += BLOCK_BYTES) {
      if (!isWanted()) return undefined
      hashes.push(await sha256(file.slice(start, start + BLOCK_BYTES)))
    }
    return await sha256Hex(await new Blob(hashes).arrayBuffer())
  } catch {
    return undefined
  }
}
