import { useEffect, useState } from 'react'
import { mimeTypeOf } from '../utils/mimeType'
import { readHeader } from '../utils/pictures/header'
import { hasTooManyPixels } from '../utils/pictures/pixelLimit'
import { readFile } from '../utils/readFile'
import { redrawImage, type Box } from '../utils/redrawImage'
import { loadsMedia } from '../utils/simulatedDom'

export interface FilePreviewOptions {
  /**
   * Scales an image down to this width in pixels, keeping its proportions.
   * @default no limit
   */
  maxWidth?: number
  /**
   * Scales an image down to this height in pixels, keeping its proportions.
   * @default no limit
   */
  maxHeight?: number
  /**
   * With `false`, no preview is made.
   * @default true
   */
  enabled?: boolean
}

export interface FilePreviewState {
  /**
   * `null` while loading, for an image past the limit on pixels, and for one that must be scaled but cannot be decoded.
   * @manual docs/reference/validation.md#the-limit-on-pixels
   */
  previewUrl: string | null
  /** The preview is being made. */
  isLoading: boolean
}

/** It leaves out a subtype with a `+`, such as `svg+xml`, which can hold scripts. */
const PLAIN_MEDIA_TYPE = /^(image|audio|video)\/[\w.-]+$/

/** An object URL has this site's origin, so it gets only a type that the browser will not run as a page. */
function harmlessType(type: string): string {
  if (PLAIN_MEDIA_TYPE.test(type) || type === 'application/pdf') return type
  if (type.startsWith('text/') || type.endsWith('json')) return 'text/plain'
  return 'application/octet-stream'
}

function withType(file: Blob, type: string): Blob {
  return type === file.type ? file : file.slice(0, file.size, type)
}

async function pictureToShow(file: File, type: string, box: Box, signal: AbortSignal): Promise<Blob | null> {
  const whole = withType(file, harmlessType(type))
  if (loadsMedia() && hasTooManyPixels(await readHeader(whole))) return null
  if (!box.maxWidth && !box.maxHeight) return whole
  const redrawn = await redrawImage(file, box, () => ({ type: type === 'image/jpeg' ? type : 'image/png' }), signal)
  return redrawn && (redrawn.blob ?? whole)
}

/** A URL that shows the file. It is revoked when the file or an option changes, and on unmount. */
export function useFilePreview(file: File | null | undefined, options: FilePreviewOptions = {}): FilePreviewState {
  const { maxWidth, maxHeight, enabled = true } = options
  const source = enabled ? file : undefined
  const [preview, setPreview] = useState<{ of: File; url: string | null }>()

  useEffect(() => {
    if (!source) return undefined
    const controller = new AbortController()
    const { signal } = controller
    const type = mimeTypeOf(source)
    let objectUrl: string | undefined
    const showUrl = (url: string | null): void => {
      if (!signal.aborted) setPreview({ of: source, url })
    }
    const showBlob = (blob: Blob | null): void => {
      if (blob && !signal.aborted) objectUrl = URL.createObjectURL(blob)
      showUrl(objectUrl ?? null)
    }

    if (type === 'image/svg+xml') {
      // An SVG needs its own type to be drawn. A data URL has no origin, so opening it gives its scripts no access.
      readFile(source, 'dataUrl', { signal }).then(showUrl, () => showUrl(null))
    } else if (type.startsWith('image/') && (maxWidth || maxHeight || loadsMedia())) {
      void pictureToShow(source, type, { maxWidth, maxHeight }, signal).then(showBlob)
    } else {
      showBlob(withType(source, harmlessType(type)))
    }

    return () => {
      controller.abort()
      if (objectUrl) URL.revokeObjectURL(objectUrl)
      setPreview(undefined)
    }
  }, [source, maxWidth, maxHeight])

  const isCurrent = preview && preview.of === source
  return { previewUrl: isCurrent ? preview.url : null, isLoading: Boolean(source) && !isCurrent }
}
