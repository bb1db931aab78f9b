import { mimeTypeOf } from '../../utils/mimeType'
import type { FileMeta } from '../types'
import type { FileJob } from './FileJob'

/** A browser may never load a video's metadata, for one in a hidden tab. The upload must not wait for that. */
const PATIENCE = 5000
/** Each probe holds a file's bytes or a media player, and Chromium refuses more than a thousand players. */
const LANES = 4
const JPEG_HEAD = 128 * 1024
const lanes: Promise<unknown>[] = []
let turn = 0

export function kindToProbe({ fileWithMeta, host }: FileJob): 'image' | 'audio' | 'video' | undefined {
  const { previewTypes } = host.settings
  // Servers and jsdom load no media, and say so by having no `decode`.
  if (previewTypes.length === 0 || !globalThis.HTMLImageElement?.prototype.decode) return undefined
  const type = mimeTypeOf(fileWithMeta.file)
  return previewTypes.find((kind) => type.startsWith(kind))
}

function measure(kind: string, url: string, signal: AbortSignal): Promise<Partial<FileMeta> | undefined> {
  const element = document.createElement(kind === 'image' ? 'img' : kind) as HTMLImageElement & HTMLVideoElement
  return new Promise((resolve) => {
    if (signal.aborted) return resolve(undefined)
    const finish = (facts?: Partial<FileMeta>): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', fail)
      element.onload = element.onloadedmetadata = element.onerror = null
      element.removeAttribute('src')
      element.load?.()
      resolve(facts)
    }
    const fail = (): void => finish()
    const timer = setTimeout(fail, kind === 'image' ? PATIENCE * 6 : PATIENCE)
    signal.addEventListener('abort', fail)
    element.onerror = fail
    element.onload = () => finish({ width: element.naturalWidth, height: element.naturalHeight })
    element.onloadedmetadata = () => {
      const { duration, videoWidth, videoHeight } = element
      // A recording that was never finalised has an infinite duration.
      finish({ ...(Number.isFinite(duration) && { duration }), ...(videoWidth > 0 && { videoWidth, videoHeight }) })
    }
    element.preload = 'metadata'
    element.src = url
  })
}

/** A JPEG's size and rotation are in its head, so the browser need not load, and then cache, a whole photo. */
async function measureJpegHead(file: File, signal: AbortSignal): Promise<Partial<FileMeta> | undefined> {
  const endOfImage = new Uint8Array([0xff, 0xd9])
  const url = URL.createObjectURL(new Blob([file.slice(0, JPEG_HEAD), endOfImage], { type: 'image/jpeg' }))
  const facts = await measure('image', url, signal)
  URL.revokeObjectURL(url)
  return facts
}

async function probe(job: FileJob, signal: AbortSignal): Promise<void> {
  const kind = kindToProbe(job)
  if (signal.aborted || !kind) return
  const { file } = job.fileWithMeta
  const type = mimeTypeOf(file)
  job.release()
  // Opened in a tab of its own, an SVG behind an object URL would run its scripts as this site. A data URL has no site.
  const url = type.includes('xml')
    ? await new Promise<string>((resolve) => {
        const reader = new FileReader()
        reader.onloadend = () => resolve(String(reader.result ?? 'data:,'))
        reader.readAsDataURL(file.slice(0, file.size, type))
      })
    : (job.objectUrl = URL.createObjectURL(file.type === type ? file : file.slice(0, file.size, type)))
  const isLargeJpeg = type === 'image/jpeg' && file.size > 2 * JPEG_HEAD
  const facts = (isLargeJpeg && (await measureJpegHead(file, signal))) || (await measure(kind, url, signal))
  if (signal.aborted) return
  Object.assign(job.meta, facts)
  if (facts && kind === 'image') job.meta.previewUrl = url
  else job.release()
}

/** Puts dimensions, duration and a preview URL on `meta`. What the browser cannot decode gets none. */
export function probeMedia(job: FileJob, signal: AbortSignal): Promise<unknown> {
  // Images have lanes of their own, since a video may hold one until its patience runs out.
  const lane = (turn++ % LANES) + (kindToProbe(job) === 'image' ? 0 : LANES)
  return (lanes[lane] = Promise.resolve(lanes[lane])
    .then(() => probe(job, signal))
    .catch(() => {}))
}
