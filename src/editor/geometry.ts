// What the person has done to a picture, as plain data. Places are fractions of the rotated picture, from 0 to 1.

export interface Point {
  x: number
  y: number
}

export interface Size {
  width: number
  height: number
}

export type Rect = Point & Size

export interface Edit {
  /** Quarter turns clockwise, from 0 to 3. */
  turns: number
  /** The part that is kept. */
  area: Rect
  /** The view shows `1 / zoom` of each side. */
  zoom: number
  /** The view's top left corner. */
  origin: Point
}

export const MAX_ZOOM = 5

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most))
const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 })

function around({ x, y }: Point, { width, height }: Size): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height }
}

export function turnedSize({ width, height }: Size, turns: number): Size {
  return turns % 2 === 0 ? { width, height } : { width: height, height: width }
}

function largestArea({ width, height }: Size, aspect = width / height): Size {
  const ratio = aspect / (width / height)
  return { width: Math.min(1, ratio), height: Math.min(1, 1 / ratio) }
}

/** Keeps the area inside the view, and the view inside the picture. */
function settle({ area, origin, zoom, turns }: Edit): Edit {
  const span = 1 / zoom
  const width = Math.min(area.width, span)
  const height = Math.min(area.height, span)
  const x = clamp(area.x, 0, 1 - width)
  const y = clamp(area.y, 0, 1 - height)
  const follow = (from: number, start: number, length: number): number =>
    clamp(clamp(from, start + length - span, start), 0, 1 - span)
  return {
    turns,
    zoom,
    area: { x, y, width, height },
    origin: { x: follow(origin.x, x, width), y: follow(origin.y, y, height) },
  }
}

export function firstEdit(picture: Size, aspect: number | undefined): Edit {
  return { turns: 0, zoom: 1, origin: { x: 0, y: 0 }, area: around({ x: 0.5, y: 0.5 }, largestArea(picture, aspect)) }
}

/** The area in fractions of the view. */
export function frameOf({ area, origin, zoom }: Edit): Rect {
  const { x, y, width, height } = area
  return { x: (x - origin.x) * zoom, y: (y - origin.y) * zoom, width: width * zoom, height: height * zoom }
}

export function withFrame(edit: Edit, { x, y, width, height }: Rect): Edit {
  const { origin, zoom } = edit
  if (!(width > 0 && height > 0)) return edit
  const area = { x: origin.x + x / zoom, y: origin.y + y / zoom, width: width / zoom, height: height / zoom }
  return settle({ ...edit, area })
}

/** The picture grows around the frame's centre, and the frame stays. */
export function zoomTo(edit: Edit, wanted: number): Edit {
  const zoom = clamp(wanted, 1, MAX_ZOOM)
  const frame = frameOf(edit)
  const area = around(centreOf(edit.area), { width: frame.width / zoom, height: frame.height / zoom })
  return settle({ ...edit, zoom, area, origin: { x: area.x - frame.x / zoom, y: area.y - frame.y / zoom } })
}

/** By fractions of the view. At the view's edge, the picture scrolls. */
export function moveFrame(edit: Edit, by: Point): Edit {
  const { area, zoom } = edit
  return settle({ ...edit, area: { ...area, x: area.x + by.x / zoom, y: area.y + by.y / zoom } })
}

/** By fractions of the view. At the picture's edge the frame goes on, so that every part can be reached. */
export function movePicture(edit: Edit, by: Point): Edit {
  const { origin, zoom } = edit
  const scrolled = { ...edit, origin: { x: origin.x - by.x / zoom, y: origin.y - by.y / zoom } }
  return moveFrame(scrolled, { x: -by.x, y: -by.y })
}

/** A free area turns with the picture. One with an `aspect` keeps that, and its centre. */
export function rotate(edit: Edit, step: 1 | -1, picture: Size, aspect: number | undefined): Edit {
  const { area, origin, zoom } = edit
  const turns = (edit.turns + step + 4) % 4
  const turn = ({ x, y }: Point): Point => (step === 1 ? { x: 1 - y, y: x } : { x: y, y: 1 - x })
  const largestAt = (at: number): Size => largestArea(turnedSize(picture, at), aspect)
  const share = area.width / largestAt(edit.turns).width
  const { width, height } = largestAt(turns)
  const size = aspect ? { width: width * share, height: height * share } : turnedSize(area, 1)
  const span = { width: 1 / zoom, height: 1 / zoom }
  const view = around(turn(centreOf({ ...origin, ...span })), span)
  return settle({ turns, zoom, origin: view, area: around(turn(centreOf(area)), size) })
}

/** The area in whole pixels of the rotated picture. */
export function pixelsOf({ area, turns }: Edit, picture: Size, aspect: number | undefined): Rect {
  const whole = turnedSize(picture, turns)
  const toPixels = (length: number, most: number): number => clamp(Math.round(length), 1, most)
  const width = toPixels(area.width * whole.width, whole.width)
  // From the width, so that rounding cannot make a square one pixel too high.
  const height = toPixels(aspect && aspect >= 1 ? width / aspect : area.height * whole.height, whole.height)
  const x = clamp(Math.round(area.x * whole.width), 0, whole.width - width)
  const y = clamp(Math.round(area.y * whole.height), 0, whole.height - height)
  return { x, y, width, height }
}
