const SAMPLES = 64
const SAMPLE_BYTES = 32 * 1024

/** Evenly spaced from the first byte to the last. Hashing all of a 5 GB file would hold up the resume for a minute. */
function samplesOf(file: Blob): Blob[] {
  if (file.size <= SAMPLES * SAMPLE_BYTES) return [file]
  return Array.from({ length: SAMPLES }, (_, index) => {
    const start = Math.floor(((file.size - SAMPLE_BYTES) * index) / (SAMPLES - 1))
    return file.slice(start, start + SAMPLE_BYTES)
  })
}

/** Part of the stored format. Gives `undefined` for a file that cannot be read. */
export async function fingerprintOf(file: Blob): Promise<string | undefined> {
  try {
    const digest = await crypto.subtle.digest('SHA-256', await new Blob(samplesOf(file)).arrayBuffer())
    const hex = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('')
    return `${file.size}:${hex}`
  } catch {
    return undefined
  }
}
