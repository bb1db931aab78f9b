import { useCallback, useRef, useState, type RefObject } from 'react'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import type { FileWithMeta } from '../../files/types'
import { useResize } from './useResize'
import { extraAbove, lineAt, useTallLines, type MeasureRow, type TallLines } from './useTallLines'
import { useUrgentState } from './useUrgentState'

/** The fewest files kept beyond each edge, since the browser scrolls before it tells the page. */
const MARGIN = 4
const GUESSED_ROW_HEIGHT = 64
const GUESSED_ROWS_IN_VIEW = 6

/** How many files stand side by side in a list. The stylesheet decides. */
export function columnsOf(list: Element | null): number {
  if (!list?.matches('.dzu-grid')) return 1
  return getComputedStyle(list.firstElementChild!).gridTemplateColumns.split(' ').length
}

export interface ListWindow {
  /** The indexes of the files to render. */
  indexes: number[]
  columns: number
  tallLines: TallLines
  measure: () => void
  measureRow: MeasureRow
}

/** The part of a long list that is in view. A short list is all in it. */
export function useWindow(viewport: RefObject<HTMLElement | null>, files: FileWithMeta[], isLong: boolean): ListWindow {
  const total = files.length
  const [first, setFirst] = useUrgentState(0)
  const [inView, setInView] = useState(GUESSED_ROWS_IN_VIEW)
  const [columns, setColumns] = useState(1)
  const [tallLines, measureRow] = useTallLines(files, columns, isLong)

  // What is in view stays in its place when a line above it grows or shrinks.
  const placed = useRef(tallLines)
  useLayoutEffect(() => {
    const shift = extraAbove(tallLines, first) - extraAbove(placed.current, first)
    placed.current = tallLines
    if (shift !== 0) viewport.current!.scrollBy(0, shift)
  }, [viewport, tallLines, first])

  const measure = useCallback(() => {
    const element = viewport.current
    if (!element) return
    const usualHeight = element.scrollHeight - extraAbove(tallLines, Infinity)
    const rowHeight = usualHeight / Math.ceil(total / columns) || GUESSED_ROW_HEIGHT
    const { innerHeight } = element.ownerDocument.defaultView ?? window
    const viewHeight = Math.min(element.clientHeight, innerHeight * 2) || GUESSED_ROWS_IN_VIEW * rowHeight
    setFirst(lineAt(tallLines, element.scrollTop, rowHeight))
    setInView(Math.ceil(viewHeight / rowHeight))
    setColumns(columnsOf(element))
  }, [viewport, setFirst, total, columns, tallLines])
  useResize(viewport, isLong && measure)

  const margin = Math.ceil(MARGIN / columns)
  const firstRow = Math.max(0, Math.min(first, Math.ceil(total / columns) - inView) - margin)
  const start = isLong ? firstRow * columns : 0
  const length = isLong ? (inView + 2 * margin) * columns : total
  return { indexes: Array.from({ length }, (_, offset) => start + offset), columns, tallLines, measure, measureRow }
}
