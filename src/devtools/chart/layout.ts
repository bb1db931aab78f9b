import { Graph, layout } from '@dagrejs/dagre'
import type { AnyStateNode, AnyTransitionDefinition } from 'xstate'
import { childrenOf } from './definition'
import { captionOf, isCaptioned, labelOf, linksWithin, spanOf, type Link } from './links'
import { squeeze, type Column } from './squeeze'

export interface Point {
  x: number
  y: number
}

/** A state. `x` and `y` are its top left corner within its parent. */
export interface Box extends Point {
  node: AnyStateNode
  width: number
  height: number
  /** Placed within the box. */
  caption?: Point & { text: string; transitions: AnyTransitionDefinition[] }
  boxes: Box[]
  arrows: Arrow[]
}

export interface Arrow extends Link {
  /** The axis along which it passes each of its points. */
  axis: keyof Point
  points: Point[]
  label?: Point & { text: string }
}

/** A box, or a bend of an arrow with its label, by its centre. */
type Spot = Point & { width?: number }

// The chart is set in a monospace font, so that a layout needs no browser to measure its text.
const NAME_CHARACTER = 7.3
const LABEL_CHARACTER = 6.4
const LABEL_HEIGHT = 14
const LEAF_HEIGHT = 26
/** A step with more arrows than this is drawn taller, or they would meet in a knot. */
const HUB = 4
const HUB_HEIGHT_PER_ARROW = 16
const TITLE_HEIGHT = 20
const PADDING = 9
const TRIES = 8
const BROAD = 200
/** The widest box gets a row to itself, if it is this wide. */
const WIDE = 2 * BROAD

const DOWNWARD = { rankdir: 'TB', ranksep: 30, marginy: LABEL_HEIGHT + 4 }
const ACROSS = { rankdir: 'LR', nodesep: 6, edgesep: 6, ranksep: 24, marginx: PADDING, marginy: PADDING }

/** Moves the boxes and straightens the arrows between them. Returns the new width. */
function narrow(centres: Spot[], lanes: { bends: Spot[]; ends: number[] }[]): number {
  const columnOf = (spots: Spot[]): Column => ({
    x: 0,
    rows: new Map(spots.map(({ x, y, width = 0 }) => [y, { x, width }])),
    neighbours: [],
  })
  const groups = [...centres.map((centre) => [centre]), ...lanes.map(({ bends }) => bends)]
  const columns = groups.map(columnOf)
  for (const [index, { ends }] of lanes.entries()) {
    const lane = columns[centres.length + index]!
    // A short arrow takes its target's place in the order, or two from one box could cross for nothing.
    if (lane.rows.size === 1)
      for (const bend of lane.rows.values())
        bend.x = centres[ends[1]!]!.x + (centres[ends[0]!]!.x - centres[ends[1]!]!.x) / 100
    // An arrow can meet a broad box anywhere along its side.
    for (const end of ends.filter((each) => centres[each]!.width! < BROAD)) {
      lane.neighbours.push(columns[end]!)
      columns[end]!.neighbours.push(lane)
    }
  }
  const width = squeeze(columns)
  groups.forEach((spots, index) => spots.forEach((spot) => (spot.x = columns[index]!.x)))
  return width
}

/** Where an arrow meets the side of a box that faces `toward`. */
function anchorOn({ x, y, width, height }: Box, toward: Point, axis: keyof Point): Point {
  // A state is low, and two arrows at its side must not meet in one point.
  const inset = axis === 'y' ? 12 : 7
  const clamp = (value: number, start: number, length: number): number =>
    Math.max(start + inset, Math.min(start + length - inset, value))
  return axis === 'y'
    ? { x: clamp(toward.x, x, width), y: toward.y < y ? y : y + height }
    : { x: toward.x < x ? x : x + width, y: clamp(toward.y, y, height) }
}

function placeCaption(box: Box, own: Link[], drawn: Link[]): Box['caption'] {
  const text = captionOf(own)
  const caption = { text, transitions: own.flatMap(({ transitions }) => transitions), x: box.width / 2 }
  const isTopLevel = box.node.path.length === 1
  if (!isTopLevel || !drawn.some(({ to }) => to === box.node)) return { ...caption, y: -LABEL_HEIGHT / 2 }
  if (!drawn.some(({ from }) => from === box.node)) return { ...caption, y: box.height + LABEL_HEIGHT / 2 + 1 }
  return { ...caption, x: box.width - PADDING - (text.length * LABEL_CHARACTER) / 2, y: LABEL_HEIGHT }
}

/** The top level runs downward and names its arrows. The steps within a state run across, to keep the chart short. */
function arrange(node: AnyStateNode, inner: Box[], turn = 0): Box {
  const leastWidth = Math.round(node.key.length * NAME_CHARACTER) + 2 * PADDING
  const boxes = inner.map((box) => ({ ...box }))
  if (boxes.length === 0) return { node, x: 0, y: 0, width: leastWidth, height: LEAF_HEIGHT, boxes, arrows: [] }

  const isTop = !node.parent
  const links = linksWithin(node)
  const drawn = links.filter((link) => !isCaptioned(link, links))
  const boxOf = (state: AnyStateNode): Box => boxes.find((box) => box.node === state)!
  const widest = Math.max(WIDE, ...boxes.map(({ width }) => width))
  const graph = new Graph({ multigraph: true }).setGraph({ ...(isTop ? DOWNWARD : ACROSS) })

  for (const [index, box] of boxes.entries()) {
    const arrowCount = drawn.filter(({ from, to }) => from === box.node || to === box.node).length
    if (!isTop && arrowCount > HUB) box.height = Math.max(box.height, arrowCount * HUB_HEIGHT_PER_ARROW)
    const own = links.filter((link) => link.to === box.node && !drawn.includes(link))
    if (own.length > 0) box.caption = placeCaption(box, own, drawn)
    const width = Math.max(box.width, (box.caption?.text.length ?? 0) * LABEL_CHARACTER)
    graph.setNode(box.node.id, { width, height: box.height + (box.caption && !isTop ? LABEL_HEIGHT : 0) })
    // Or a state with no arrows would land at the very top.
    if (isTop && !drawn.some(({ from, to }) => from === box.node || to === box.node)) {
      graph.setEdge(boxes.slice(0, index).findLast((earlier) => earlier.boxes.length === 0)!.node.id, box.node.id, {})
    }
  }
  const routes = [...drawn.slice(turn), ...drawn.slice(0, turn)].map((link, index) => {
    // At the top, states keep the order in which they are written, so the chart reads like the source.
    const runsBack = isTop && spanOf(link) < 0
    const text = isTop ? labelOf(link) : ''
    const size = text && { width: text.length * LABEL_CHARACTER, height: LABEL_HEIGHT, labelpos: 'c' }
    // A long arrow weighs more, so that dagre puts its target on the side where it comes down.
    const edge = { ...size, weight: Math.abs(spanOf(link)), minlen: boxOf(link.to).width === widest ? 2 : 1 }
    graph.setEdge(runsBack ? link.to.id : link.from.id, runsBack ? link.from.id : link.to.id, edge, String(index))
    return { link, text, runsBack, edge: edge as Spot & { points: Spot[] } & typeof edge }
  })
  layout(graph)

  const bends = routes.map(({ edge }) =>
    edge.points.slice(1, -1).map(({ x, y }) => ({ x, y, width: y === edge.y ? edge.width : 0 })),
  )
  const centres = boxes.map((box): Spot => graph.node(box.node.id))
  const lanes = routes.map(({ link }, index) => ({
    bends: bends[index]!,
    ends: [link.from, link.to].map((end) => boxes.indexOf(boxOf(end))),
  }))
  const width = isTop ? narrow(centres, lanes) : graph.graph().width
  const top = isTop ? 0 : TITLE_HEIGHT
  const place = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y + top) })
  for (const [index, box] of boxes.entries()) {
    const { x, y } = centres[index]!
    const drop = box.caption && !isTop ? LABEL_HEIGHT / 2 : 0
    Object.assign(box, place({ x: x - box.width / 2, y: y - box.height / 2 + drop }))
  }

  const axis = isTop ? 'y' : 'x'
  const arrows = routes.map(({ link, text, runsBack }, index): Arrow => {
    const turns = (runsBack ? bends[index]!.toReversed() : bends[index]!).map(place)
    const points = [
      anchorOn(boxOf(link.from), turns[0]!, axis),
      ...turns,
      anchorOn(boxOf(link.to), turns.at(-1)!, axis),
    ]
    const label = text ? { ...place(bends[index]!.find((bend) => bend.width)!), text } : undefined
    return { ...link, axis, points, label }
  })
  const height = Math.ceil(graph.graph().height + top)
  return { node, x: 0, y: 0, width: Math.ceil(Math.max(width, leastWidth)), height, boxes, arrows }
}

/** How far the arrows travel sideways, which is what makes them cross. */
const detours = ({ arrows }: Box): number =>
  arrows
    .flatMap(({ points }) => points.slice(1).map(({ x }, index) => Math.abs(x - points[index]!.x)))
    .reduce((a, b) => a + b, 0)

export function layOut(node: AnyStateNode): Box {
  const inner = childrenOf(node).map(layOut)
  if (node.parent) return arrange(node, inner)
  // Dagre's result depends on the order in which it meets the arrows, so a few orders are tried.
  const tries = Array.from({ length: TRIES }, (_, index) => arrange(node, inner, index * 3))
  return tries.sort((a, b) => detours(a) + a.width - detours(b) - b.width)[0]!
}
