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
  /** At 1, the view shows the whole picture. */
  zoom: number
  /** Up to which zoom the view still shows all of each side. Above 1 only for the short side of a long picture. */
  room: Size
  /** The view's top left corner. */
  origin: Point
}

const MAX_ZOOM = 5
/** A picture whose sides differ by more than this is a thin strip on the screen. */
const LONG_PICTURE = 3
/** Zooming in on a strip first widens the view, until its sides differ by this. */
const LONG_VIEW = 2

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

function roomOf(picture: Size, aspect: number | undefined): Size {
  const { width, height } = picture
  const length = Math.max(width / height, height / width)
  if (length <= LONG_PICTURE) return { width: 1, height: 1 }
  // No further than leaves the largest area of that aspect in view.
  const largest = largestArea(picture, aspect)
  const room = Math.min(length / LONG_VIEW, aspect ? 1 / (width < height ? largest.height : largest.width) : Infinity)
  return width < height ? { width: room, height: 1 } : { width: 1, height: room }
}

const longSideOf = ({ width, height }: Size): number => Math.max(width, height)

export const maxZoomOf = (edit: Edit | undefined): number => MAX_ZOOM * (edit ? longSideOf(edit.room) : 1)

/** How much of each side the view shows. */
export function spanOf({ zoom, room }: Pick<Edit, 'zoom' | 'room'>): Size {
  return { width: Math.min(1, room.width / zoom), height: Math.min(1, room.height / zoom) }
}

function within(size: Size, span: Size): Size {
  return { width: Math.min(size.width, span.width), height: Math.min(size.height, span.height) }
}

/** Keeps the area inside the view, and the view inside the picture. */
function settle(edit: Edit): Edit {
  const { area, origin } = edit
  const span = spanOf(edit)
  const { width, height } = within(area, span)
  const x = clamp(area.x, 0, 1 - width)
  const y = clamp(area.y, 0, 1 - height)
  const follow = (from: number, start: number, length: number, shown: number): number =>
    clamp(clamp(from, start + length - shown, start), 0, 1 - shown)
  return {
    ...edit,
    area: { x, y, width, height },
    origin: { x: follow(origin.x, x, width, span.width), y: follow(origin.y, y, height, span.height) },
  }
}

export function firstEdit(picture: Size, aspect: number | undefined): Edit {
  const area = around({ x: 0.5, y: 0.5 }, largestArea(picture, aspect))
  return { turns: 0, zoom: 1, room: roomOf(picture, aspect), origin: { x: 0, y: 0 }, area }
}

/** The area in fractions of the view. */
export function frameOf(edit: Edit): Rect {
  const { area, origin } = edit
  const { width, height } = spanOf(edit)
  const [x, y] = [(area.x - origin.x) / width, (area.y - origin.y) / height]
  return { x, y, width: area.width / width, height: area.height / height }
}

export function withFrame(edit: Edit, frame: Rect): Edit {
  if (!(frame.width > 0 && frame.height > 0)) return edit
  const { width, height } = spanOf(edit)
  const [x, y] = [edit.origin.x + frame.x * width, edit.origin.y + frame.y * height]
  return settle({ ...edit, area: { x, y, width: frame.width * width, height: frame.height * height } })
}

/** The picture grows around the frame's centre, and the frame stays. While the view widens, the frame grows too. */
export function zoomTo(edit: Edit, wanted: number): Edit {
  const zoom = clamp(wanted, 1, maxZoomOf(edit))
  const span = spanOf({ ...edit, zoom })
  const room = longSideOf(edit.room)
  const factor = Math.max(edit.zoom, room) / Math.max(zoom, room)
  const size = within({ width: edit.area.width * factor, height: edit.area.height * factor }, span)
  const centre = centreOf(edit.area)
  const inView = centreOf(frameOf(edit))
  const origin = { x: centre.x - inView.x * span.width, y: centre.y - inView.y * span.height }
  return settle({ ...edit, zoom, area: around(centre, size), origin })
}

/** By fractions of the view. At the view's edge, the picture scrolls. */
export function moveFrame(edit: Edit, by: Point): Edit {
  const { area } = edit
  const { width, height } = spanOf(edit)
  return settle({ ...edit, area: { ...area, x: area.x + by.x * width, y: area.y + by.y * height } })
}

/** By fractions of the view. At the picture's edge the frame goes on, so that every part can be reached. */
export function movePicture(edit: Edit, by: Point): Edit {
  const { width, height } = spanOf(edit)
  const scrolled = { ...edit, origin: { x: edit.origin.x - by.x * width, y: edit.origin.y - by.y * height } }
  return moveFrame(scrolled, { x: -by.x, y: -by.y })
}

/** A free area turns with the picture. One with an `aspect` keeps that, and its centre. */
export function rotate(edit: Edit, step: 1 | -1, picture: Size, aspect: number | undefined): Edit {
  const { area, origin } = edit
  const turns = (edit.turns + step + 4) % 4
  const turn = ({ x, y }: Point): Point => (step === 1 ? { x: 1 - y, y: x } : { x: y, y: 1 - x })
  const largestAt = (at: number): Size => largestArea(turnedSize(picture, at), aspect)
  const share = area.width / largestAt(edit.turns).width
  const { width, height } = largestAt(turns)
  const size = aspect ? { width: width * share, height: height * share } : turnedSize(area, 1)
  const room = roomOf(turnedSize(picture, turns), aspect)
  const zoom = edit.zoom > 1 ? Math.max(1, (edit.zoom * longSideOf(room)) / longSideOf(edit.room)) : 1
  const view = around(turn(centreOf({ ...origin, ...spanOf(edit) })), spanOf({ zoom, room }))
  return settle({ turns, zoom, room, origin: view, area: around(turn(centreOf(area)), size) })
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
