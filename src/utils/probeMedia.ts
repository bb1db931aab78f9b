import { mimeTypeOf, type MediaKind } from './mimeType'
import { hasTooManyPixels } from './pictures/pixelLimit'

export interface Media {
  /** For an image. Whoever gets it must revoke it. */
  previewUrl?: string
  width?: number
  height?: number
  duration?: number
  videoWidth?: number
  videoHeight?: number
}

/** A browser may never load a video's metadata, for one in a hidden tab. The upload must not wait for that. */
const PLAYER_PATIENCE = 5000
const IMAGE_PATIENCE = 30_000
/** Each probe holds a file's bytes or a media player, and Chromium refuses more than a thousand players. */
const LANES = 4
const JPEG_HEAD = 128 * 1024
/** The last probe in each lane. */
const lanes: Promise<unknown>[] = []
let probeCount = 0

function measure(kind: MediaKind, url: string, signal: AbortSignal): Promise<Media | undefined> {
  const element = document.createElement(kind === 'image' ? 'img' : kind) as HTMLImageElement & HTMLVideoElement
  return new Promise((resolve) => {
    if (signal.aborted) return resolve(undefined)
    const finish = (media?: Media): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', fail)
      element.onload = null
      element.onloadedmetadata = null
      element.onerror = null
      // This frees a player. Chromium would keep an image that has lost its `src` for as long as the page lives.
      if (kind !== 'image') {
        element.removeAttribute('src')
        element.load?.()
      }
      resolve(media)
    }
    const fail = (): void => finish()
    const timer = setTimeout(fail, kind === 'image' ? IMAGE_PATIENCE : PLAYER_PATIENCE)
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
async function measureJpegHead(file: File, signal: AbortSignal): Promise<Media | undefined> {
  const endOfImage = new Uint8Array([0xff, 0xd9])
  const url = URL.createObjectURL(new Blob([file.slice(0, JPEG_HEAD), endOfImage], { type: 'image/jpeg' }))
  const media = await measure('image', url, signal)
  URL.revokeObjectURL(url)
  return media
}

/** Opened in a tab of its own, an SVG behind an object URL would run its scripts as this site. A data URL has no site. */
function urlOf(file: File, type: string): string | Promise<string> {
  const typed = file.type === type ? file : file.slice(0, file.size, type)
  if (!type.includes('xml')) return URL.createObjectURL(typed)
  return new Promise((resolve) => {
    const reader = new FileReader()
    reader.onloadend = () => resolve(String(reader.result ?? 'data:,'))
    reader.readAsDataURL(typed)
  })
}

async function probe(file: File, kind: MediaKind, signal: AbortSignal): Promise<Media | undefined> {
  const type = mimeTypeOf(file)
  const url = await urlOf(file, type)
  const isLargeJpeg = type === 'image/jpeg' && file.size > 2 * JPEG_HEAD
  const fromHead = isLargeJpeg ? await measureJpegHead(file, signal) : undefined
  const media = fromHead ?? (await measure(kind, url, signal))
  // Whatever showed the URL would decode every pixel. An SVG has none.
  if (media && kind === 'image' && (type.includes('xml') || !hasTooManyPixels(media)))
    return { ...media, previewUrl: url }
  URL.revokeObjectURL(url)
  return media
}

/** Reads dimensions and duration, and makes a URL for an image. What the browser cannot decode gets none of them. */
export function probeMedia(file: File, kind: MediaKind, signal: AbortSignal): Promise<Media | undefined> {
  // Images have lanes of their own, since a video may hold one until its patience runs out.
  const firstLane = kind === 'image' ? 0 : LANES
  const lane = firstLane + (probeCount % LANES)
  probeCount++
  const result = Promise.resolve(lanes[lane])
    .then(() => (signal.aborted ? undefined : probe(file, kind, signal)))
    .catch(() => undefined)
  // Not the result itself, which may hold a whole picture as a data URL.
  lanes[lane] = result.then(() => {})
  return result
}
