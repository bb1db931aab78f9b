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

/** An object URL has this site's origin, so it gets only a type that the browser will not run as a page. */
function harmless(file: Blob, type: string): Blob {
  const isMedia = /^((image|audio|video)\/[\w.-]+|application\/pdf)$/.test(type)
  const label = isMedia ? type : /^text\/|json$/.test(type) ? 'text/plain' : 'application/octet-stream'
  return label === file.type ? file : file.slice(0, file.size, label)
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
    const show = (result: Blob | string | null): void => {
      if (signal.aborted) return
      const url = result && typeof result === 'object' ? (objectUrl = URL.createObjectURL(result)) : result
      setPreview({ of: source, url })
    }

    // An SVG needs its own type to be drawn. A data URL has no origin, so opening it gives its scripts no access.
    if (type === 'image/svg+xml') readFile(source, 'dataUrl', { signal }).then(show, () => show(null))
    else if (type.startsWith('image/') && (maxWidth || maxHeight)) {
      const encoding = { type: type === 'image/jpeg' ? type : 'image/png' }
      void redrawImage(source, { maxWidth, maxHeight }, () => encoding, signal).then(show)
    } else show(harmless(source, type))

    return () => {
      controller.abort()
      if (objectUrl) URL.revokeObjectURL(objectUrl)
      setPreview(undefined)
    }
  }, [source, maxWidth, maxHeight])

  const isCurrent = preview && preview.of === source
  return { previewUrl: isCurrent ? preview.url : null, isLoading: !!source && !isCurrent }
}
