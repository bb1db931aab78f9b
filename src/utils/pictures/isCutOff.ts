import { Bytes } from './Bytes'
import { boxes, findPart, formatOf, gifBlocks, JPEG_END, jpegSegments, pngChunks, type Part } from './parts'

async function overruns(parts: AsyncIterable<Part<unknown>>, size: number): Promise<boolean> {
  for await (const { end } of parts) if (end > size) return true
  return false
}

/** Whether the file ends before its picture does. Browsers show what there is of it, and report no error. */
export async function isCutOff(file: Blob): Promise<boolean> {
  const bytes = new Bytes(file)
  try {
    switch (await formatOf(bytes)) {
      case 'jpeg':
        return !(await findPart(jpegSegments(bytes), JPEG_END))
      case 'png':
        return !(await findPart(pngChunks(bytes), 'IEND'))
      case 'gif':
        return await overruns(gifBlocks(bytes), file.size)
      case 'webp':
        return (await bytes.number(4, 4, true)) + 8 > file.size
      case 'heif':
        // Only the box with the pixels, since phones append data that is no box.
        return ((await findPart(boxes(bytes), 'mdat'))?.end ?? 0) > file.size
      default:
        return false
    }
  } catch {
    return true
  }
}
