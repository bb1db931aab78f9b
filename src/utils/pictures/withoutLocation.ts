import { Bytes } from './Bytes'
import { METADATA_PATCHES, type Patch } from './metadata'
import { formatOf } from './parts'

async function findPatches(file: File): Promise<Patch[]> {
  const bytes = new Bytes(file)
  const patches: Patch[] = []
  try {
    const format = await formatOf(bytes)
    for await (const patch of (format && METADATA_PATCHES[format]?.(bytes)) ?? []) patches.push(patch)
  } catch {
    // A file that is cut off loses what was found in it. One that cannot be read fails when it is sent.
  }
  return patches.filter(({ start }) => start < file.size).sort((first, second) => first.start - second.start)
}

/** The picture without the metadata that can say where it was taken. Its pixels are not encoded again. */
export async function withoutLocation(file: File): Promise<File> {
  const patches = await findPatches(file)
  if (patches.length === 0) return file
  const parts: BlobPart[] = []
  let at = 0
  for (const { start, end, content = [], padding } of patches) {
    if (start > at) parts.push(file.slice(at, start))
    const from = Math.max(at, start)
    at = Math.max(at, Math.min(end, file.size))
    const length = padding === undefined ? content.length : at - from
    const replacement = new Uint8Array(length).fill(padding ?? 0)
    replacement.set(content.slice(0, length))
    parts.push(replacement)
  }
  return new File([...parts, file.slice(at)], file.name, { type: file.type, lastModified: file.lastModified })
}
