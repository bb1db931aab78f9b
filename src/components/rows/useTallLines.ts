// The rows of a long list are placed by their number, as if all had one height. Those that grow to fit a sentence, such as a
// failure's reason, are measured while they are rendered, and push the later ones down.
import { useCallback, useMemo, useState } from 'react'
import type { FileWithMeta } from '../../files/types'

/** Pixels beyond the usual height, by the number of the line, in order. A line is a row, or the tiles side by side. */
export type TallLines = ReadonlyMap<number, number>

/** The same by file id. */
type Growth = ReadonlyMap<string, number>

const NONE = /* @__PURE__ */ new Map<never, never>()

export function extraAbove(tallLines: TallLines, wanted: number): number {
  let sum = 0
  for (const [line, extra] of tallLines) {
    if (line >= wanted) break
    sum += extra
  }
  return sum
}

/** The line that is `top` pixels down the list. */
export function lineAt(tallLines: TallLines, top: number, lineHeight: number): number {
  let usualTop = top
  for (const [line, extra] of tallLines) {
    const end = (line + 1) * lineHeight
    if (usualTop < end) break
    if (usualTop < end + extra) return line
    usualTop -= extra
  }
  return Math.floor(usualTop / lineHeight)
}

function linesOf(growth: Growth, files: FileWithMeta[], columns: number): TallLines {
  if (growth.size === 0) return NONE
  const lines = new Map<number, number>()
  for (const [index, { meta }] of files.entries()) {
    const extra = growth.get(meta.id)
    const line = Math.floor(index / columns)
    if (extra) lines.set(line, Math.max(extra, lines.get(line) ?? 0))
  }
  return lines
}

function extraOf(item: Element): number {
  const { blockSize, minBlockSize } = getComputedStyle(item)
  return Math.ceil(parseFloat(blockSize) - parseFloat(minBlockSize)) || 0
}

/** Takes the height of a file's element. */
export type MeasureRow = (id: string, item: Element) => void

export function useTallLines(files: FileWithMeta[], columns: number, isLong: boolean): [TallLines, MeasureRow] {
  const [growth, setGrowth] = useState<Growth>(NONE)
  const measureRow = useCallback<MeasureRow>((id, item) => {
    const extra = extraOf(item)
    setGrowth((before) => (extra === (before.get(id) ?? 0) ? before : new Map(before).set(id, extra)))
  }, [])
  const lines = useMemo(() => (isLong ? linesOf(growth, files, columns) : NONE), [growth, files, columns, isLong])
  return [lines, measureRow]
}
