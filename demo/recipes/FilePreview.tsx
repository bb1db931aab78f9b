import { displayName, isFileAccepted, useFilePreview } from 'machine-dropzone'
import { useEffect, useRef, type ReactElement } from 'react'
import { UploadPreview, type UploadPreviewProps } from '@/components/ui/upload-item'

/** A frame would run the PDF's scripts in the browser's viewer, so its first page is drawn as pixels. */
function PdfPreview({ url, label }: { url: string; label: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null)
  useEffect(() => {
    const controller = new AbortController()
    import('./drawPdf')
      .then(({ drawFirstPage }) => drawFirstPage(url, canvas.current!, controller.signal))
      // A broken or locked PDF gets no picture, and uploads all the same.
      .catch(() => {})
    return () => controller.abort()
  }, [url])
  return <canvas ref={canvas} role="img" aria-label={label} style={{ objectPosition: 'top' }} />
}

/** Adds videos and PDFs to the item's own previews. Neither `<video>` nor `<canvas>` runs a script, whatever the file holds. */
export function FilePreview({ item }: UploadPreviewProps): ReactElement {
  const { file } = item
  const kind = ['video/*', 'application/pdf'].find((pattern) => isFileAccepted(file, [pattern]))
  const { previewUrl: url } = useFilePreview(file, { enabled: !!kind && !item.stored })
  const label = `Preview of ${displayName(file.name)}`
  if (!url) return <UploadPreview item={item} />
  if (kind === 'application/pdf') return <PdfPreview url={url} label={label} />
  return <video src={url} aria-label={label} preload="metadata" controls muted />
}
