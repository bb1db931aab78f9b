import { displayName, isFileAccepted, useFilePreview } from 'machine-dropzone'
import { useEffect, useRef, type ReactElement } from 'react'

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
  return <canvas ref={canvas} role="img" aria-label={label} />
}

/** Shows a file only through `<img>`, `<video>` and `<canvas>`, none of which runs a script, whatever the file holds. */
export function FilePreview({ file }: { file: File }): ReactElement {
  const kind = ['image/*', 'video/*', 'application/pdf'].find((pattern) => isFileAccepted(file, [pattern]))
  const { previewUrl: url } = useFilePreview(file, { enabled: !!kind, maxWidth: 480, maxHeight: 480 })
  const label = `Preview of ${displayName(file.name)}`
  return (
    <div className="preview">
      {url && kind === 'image/*' && <img src={url} alt={label} />}
      {url && kind === 'video/*' && <video src={url} aria-label={label} preload="metadata" controls muted />}
      {url && kind === 'application/pdf' && <PdfPreview url={url} label={label} />}
      {!url && <span className="muted">No preview</span>}
    </div>
  )
}
