/** A box, or the straight run of an arrow, with the width that it takes in each row that it passes. */
export interface Column {
  x: number
  rows: Map<number, { x: number; width: number }>
  /** What it would like to be in line with. */
  neighbours: Column[]
}

const GAP = 18
const ROUNDS = 300
const PULL_TO_NEIGHBOURS = 0.1
const PULL_TO_CENTRE = 0.02

/**
 * Dagre lines states up at any cost in width. This keeps its rows and their order, draws everything toward the middle
 * until it touches, and returns the width that is left.
 */
export function squeeze(columns: Column[]): number {
  const spacings: [left: Column, right: Column, least: number][] = []
  for (const y of new Set(columns.flatMap(({ rows }) => [...rows.keys()]))) {
    const row = columns.filter(({ rows }) => rows.has(y)).sort((a, b) => a.rows.get(y)!.x - b.rows.get(y)!.x)
    for (const [index, right] of row.slice(1).entries()) {
      const left = row[index]!
      // Two arrows that cross keep the order in which they first met.
      if (spacings.some(([a, b]) => a === right && b === left)) continue
      spacings.push([left, right, (left.rows.get(y)!.width + right.rows.get(y)!.width) / 2 + GAP])
    }
  }

  for (let round = 0; round < ROUNDS; round++) {
    for (const column of columns) {
      const pull = column.neighbours.reduce((sum, { x }) => sum + (x - column.x) * PULL_TO_NEIGHBOURS, 0)
      column.x += (pull - column.x * PULL_TO_CENTRE) * (1 - round / ROUNDS)
    }
    for (const [left, right, least] of spacings) {
      const overlap = Math.max(0, least - (right.x - left.x))
      left.x -= overlap / 2
      right.x += overlap / 2
    }
  }

  const edges = columns.flatMap(({ x, rows }) =>
    [...rows.values()].flatMap(({ width }) => [x - width / 2, x + width / 2]),
  )
  const start = Math.min(...edges) - GAP / 2
  for (const column of columns) column.x -= start
  return Math.max(...edges) - start + GAP / 2
}
