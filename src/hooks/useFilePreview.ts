import { useEffect, useState } from 'react'
import { mimeTypeOf } from '../utils/mimeType'
import { readFile } from '../utils/readFile'
import { redrawImage } from '../utils/redrawImage'

export interface FilePreviewOptions {
  /**
   * Scales an image down to this many pixels, keeping its proportions.
   * @default no limit
   */
  maxWidth?: number
  /** @default no limit */
  maxHeight?: number
  /** @default true */
  enabled?: boolean
}

export interface FilePreviewState {
  /** `null` while loading, and for an image that had to be scaled but cannot be decoded. */
  previewUrl: string | null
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
    } else if (type.startsWith('image/') && (maxWidth || maxHeight)) {
      const encoding = { type: type === 'image/jpeg' ? type : 'image/png' }
      void redrawImage(source, { maxWidth, maxHeight }, () => encoding, signal).then(showBlob)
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
