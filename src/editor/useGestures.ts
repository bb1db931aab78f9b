import { useEffect, useRef, type KeyboardEvent, type PointerEvent, type RefObject } from 'react'
import { moveFrame, movePicture, zoomTo, type Edit, type Point } from './geometry'

export type ChangeEdit = (change: (edit: Edit) => Edit) => void

type StagePointer = PointerEvent<HTMLElement>

export interface Gestures {
  handlers: Record<`onPointer${'DownCapture' | 'Move' | 'Up' | 'Cancel'}`, (event: StagePointer) => void> & {
    onKeyDownCapture: (event: KeyboardEvent<HTMLElement>) => void
  }
  /** Whether a drag or a pinch is ours. The cropper may still think that it has the first finger. */
  holdsPicture: () => boolean
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}
const ZOOM_KEYS: Record<string, number> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 }
/** How far the wheel turns, in pixels, to double the zoom. A touchpad's pinch comes as a slow wheel with Ctrl. */
const WHEEL_TO_DOUBLE = 500
const PINCH_TO_DOUBLE = 100

const isHandle = ({ target }: { target: EventTarget }): boolean => (target as Element).hasAttribute('data-ord')
const isOnFrame = ({ target }: StagePointer): boolean =>
  Boolean((target as Element).closest('.ReactCrop__crop-selection'))
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)

/** Despite `touch-action: none`, Chromium takes a quick swipe for a fling, and the next tap only stops that. */
function preventFling(event: TouchEvent): void {
  if (event.cancelable) event.preventDefault()
}

/** In pixels: the same steps as the cropper's handles take. */
function stepOf({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): number {
  if (ctrlKey || metaKey) return 100
  return shiftKey ? 10 : 1
}

/** What the cropper lacks: zooming by wheel, pinch and keys, moving a zoomed picture, and moving a frame from beside it. */
export function useGestures(
  stage: RefObject<HTMLElement | null>,
  view: RefObject<HTMLElement | null>,
  isZoomed: boolean,
  change: ChangeEdit,
): Gestures {
  const pointers = useRef(new Map<number, Point>())
  const isHeld = useRef(false)

  // Not React's `onWheel`, which cannot keep the page from scrolling.
  useEffect(() => {
    const element = stage.current!
    function onWheel(event: WheelEvent): void {
      event.preventDefault()
      const factor = 2 ** (-event.deltaY / (event.ctrlKey ? PINCH_TO_DOUBLE : WHEEL_TO_DOUBLE))
      change((edit) => zoomTo(edit, edit.zoom * factor))
    }
    element.addEventListener('wheel', onWheel, { passive: false })
    element.addEventListener('touchmove', preventFling, { passive: false })
    return () => {
      element.removeEventListener('wheel', onWheel)
      element.removeEventListener('touchmove', preventFling)
    }
  }, [stage, change])

  function inViews(x: number, y: number): Point {
    const { width, height } = view.current!.getBoundingClientRect()
    return { x: x / Math.max(1, width), y: y / Math.max(1, height) }
  }

  function onPointerDownCapture(event: StagePointer): void {
    // A mouse that let go outside the stage has not said so.
    if (event.isPrimary) pointers.current.clear()
    pointers.current.set(event.pointerId, { x: event.clientX, y: event.clientY })
    isHeld.current = pointers.current.size > 1 || (isZoomed ? !isHandle(event) : !isOnFrame(event))
    if (!isHeld.current) return
    event.stopPropagation()
    event.currentTarget.setPointerCapture(event.pointerId)
  }

  function onPointerMove({ pointerId, clientX, clientY }: StagePointer): void {
    const before = pointers.current.get(pointerId)
    if (!before) return
    const now = { x: clientX, y: clientY }
    const other = [...pointers.current.values()].find((point) => point !== before)
    pointers.current.set(pointerId, now)
    if (!isHeld.current) return
    const { size } = pointers.current
    const by = inViews((now.x - before.x) / size, (now.y - before.y) / size)
    const factor = other ? Math.max(1, distance(now, other)) / Math.max(1, distance(before, other)) : 1
    const move = isZoomed || other ? movePicture : moveFrame
    change((edit) => move(zoomTo(edit, edit.zoom * factor), by))
  }

  function onPointerUp({ pointerId }: StagePointer): void {
    pointers.current.delete(pointerId)
    if (pointers.current.size === 0) isHeld.current = false
  }

  function onKeyDownCapture(event: KeyboardEvent<HTMLElement>): void {
    const arrow = ARROWS[event.key]
    const factor = ZOOM_KEYS[event.key]
    if (arrow && isZoomed && !isHandle(event)) {
      const by = inViews(arrow.x * stepOf(event), arrow.y * stepOf(event))
      change((edit) => moveFrame(edit, by))
    } else if (factor && !event.ctrlKey && !event.metaKey) {
      change((edit) => zoomTo(edit, edit.zoom * factor))
    } else {
      return
    }
    event.preventDefault()
    event.stopPropagation()
  }

  return {
    handlers: { onPointerDownCapture, onPointerMove, onPointerUp, onPointerCancel: onPointerUp, onKeyDownCapture },
    holdsPicture: () => isHeld.current,
  }
}
