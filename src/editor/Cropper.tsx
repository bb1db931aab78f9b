import { useLayoutEffect, useRef, type ReactElement } from 'react'
import { ReactCrop, type ReactCropProps } from 'react-image-crop'
import type { EditorLabels } from '../components/words/editorLabels'
import { frameOf, spanOf, turnedSize, withFrame, type Edit, type Rect } from './geometry'
import type { ImageEditorOptions } from './options'
import { draw, scaledSize } from './pixels'
import { useGestures, type ChangeEdit } from './useGestures'

/** Sharp enough when zoomed, and far less to move than a whole photo. */
const PREVIEW_PIXELS = 2560 * 1920
/** In pixels. A phone's graphics chip may take no longer one. */
const PREVIEW_SIDE = 8192
/** In pixels on the screen, so that the handles never cover one another. */
const SMALLEST_FRAME = 32

/** The library follows a drag on the global document, which is the wrong one for a zone in a frame or a popup. */
class CropInAnyDocument extends ReactCrop {
  override get document(): Document {
    return this.componentRef.current?.ownerDocument ?? document
  }
}

function scaled({ x, y, width, height }: Rect, factor: number): Rect {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor }
}

function handleLabels(labels: EditorLabels): ReactCropProps['ariaLabels'] {
  return {
    cropArea: labels.cropArea,
    nwDragHandle: labels.topLeft,
    nDragHandle: labels.top,
    neDragHandle: labels.topRight,
    eDragHandle: labels.right,
    seDragHandle: labels.bottomRight,
    sDragHandle: labels.bottom,
    swDragHandle: labels.bottomLeft,
    wDragHandle: labels.left,
  }
}

interface CropperProps {
  picture: ImageBitmap
  edit: Edit
  options: ImageEditorOptions
  labels: EditorLabels
  onChange: ChangeEdit
  onEnter: () => void
}

/** The picture, and the frame on it. */
export function Cropper({ picture, edit, options, labels, onChange, onEnter }: CropperProps): ReactElement {
  const { turns, zoom, origin } = edit
  const { width, height } = turnedSize(picture, turns)
  const span = spanOf(edit)
  const shape = (width * span.width) / (height * span.height)
  const stage = useRef<HTMLDivElement>(null)
  const view = useRef<HTMLDivElement>(null)
  const canvas = useRef<HTMLCanvasElement>(null)
  const { handlers, holdsPicture } = useGestures(stage, view, zoom > 1, onChange)

  useLayoutEffect(() => {
    const preview = canvas.current!
    const scale = Math.min(1, Math.sqrt(PREVIEW_PIXELS / (width * height)), PREVIEW_SIDE / Math.max(width, height))
    Object.assign(preview, scaledSize({ width, height }, scale))
    draw(preview.getContext('2d')!, picture, turns, { x: 0, y: 0, width, height })
    return () => {
      preview.width = 0
    }
  }, [picture, turns, width, height])

  return (
    <div
      ref={stage}
      className="dzu-editorStage"
      dir="ltr"
      data-zoomed={zoom > 1 || undefined}
      {...handlers}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return
        // Or the same press would go on to whatever has the focus once the dialog has closed.
        event.preventDefault()
        onEnter()
      }}
    >
      <div
        ref={view}
        className="dzu-editorView"
        style={{ width: `min(100cqw, ${100 * shape}cqh)`, aspectRatio: shape }}
      >
        <CropInAnyDocument
          crop={{ unit: '%', ...scaled(frameOf(edit), 100) }}
          aspect={options.aspect}
          circularCrop={options.shape === 'round'}
          minWidth={SMALLEST_FRAME}
          minHeight={SMALLEST_FRAME}
          keepSelection
          ariaLabels={handleLabels(labels)}
          onChange={(_, percents) => {
            if (!holdsPicture()) onChange((before) => withFrame(before, scaled(percents, 1 / 100)))
          }}
        >
          <canvas
            ref={canvas}
            aria-hidden
            style={{
              transform: `scale(${1 / span.width}, ${1 / span.height}) translate(${-100 * origin.x}%, ${-100 * origin.y}%)`,
            }}
          />
        </CropInAnyDocument>
      </div>
    </div>
  )
}
