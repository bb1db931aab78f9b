import {
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type HTMLAttributes,
  type ReactElement,
} from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { useListeners } from '../../hooks/useListeners'
import { expectedRows, filesOf } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'
import { LONG_LIST } from '../../utils/longList'
import { RestyledContext } from '../parts/useRestyled'
import { useZone } from '../ZoneContext'
import { useResize } from './useResize'
import { extraAbove, type MeasureRow, type TallLines } from './useTallLines'
import { columnsOf, useWindow } from './useWindow'

/** A longer list may scroll, so the keyboard must be able to reach it. */
const ROWS_THAT_FIT = 4
/** Keeps an element's role and takes it out of the layout. Inline, for apps that do not load the stylesheet. */
const NO_BOX = { display: 'contents' }

function heightOf(lines: number, tallLines: TallLines): string {
  return `calc(${lines} * var(--dzu-row-height, 4rem) + ${extraAbove(tallLines, lines)}px)`
}

function placeOf(index: number, columns: number, tallLines: TallLines): CSSProperties {
  return { top: heightOf(Math.floor(index / columns), tallLines), gridColumn: `${(index % columns) + 1} / span 1` }
}

interface ItemProps extends HTMLAttributes<HTMLDivElement> {
  fileId: string
  measureRow: MeasureRow | false
}

function Item({ fileId, measureRow, ...rest }: ItemProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  const measure = useCallback(() => measureRow && ref.current && measureRow(fileId, ref.current), [fileId, measureRow])
  useResize(ref, measureRow && measure)
  return <div ref={ref} role="listitem" {...rest} />
}

interface RowListProps {
  files: FileWithMeta[]
  view: 'list' | 'grid'
  renderRow: (file: FileWithMeta) => ReactElement
}

export function RowList({ files, view, renderRow }: RowListProps): ReactElement {
  const { labels, dropzone, showsOnlyFailed } = useZone()
  const viewport = useRef<HTMLDivElement>(null)
  const [focused, setFocused] = useState<FileWithMeta>()
  const total = files.length
  const isRestyled = useContext(RestyledContext) !== undefined
  const wrapperStyle = isRestyled ? NO_BOX : undefined
  // Counting those still to come spares a large drop from rendering its first hundred rows in full.
  const expectsMany = useDropzoneSelector(dropzone, (snapshot) => expectedRows(snapshot) > LONG_LIST)
  const isLong = (showsOnlyFailed ? total > LONG_LIST : expectsMany === true) && !isRestyled
  const { indexes, columns, tallLines, measure, measureRow } = useWindow(viewport, files, isLong)

  // New files go to the end, which may be out of sight.
  const firstNew = useRef(0)
  const listeners = useMemo(
    () => ({
      batch() {
        firstNew.current = filesOf(dropzone!.getSnapshot()).length
      },
    }),
    [dropzone],
  )
  useListeners(dropzone, listeners)
  useEffect(() => {
    const element = viewport.current!
    if (!firstNew.current || total <= firstNew.current) return
    const across = columnsOf(element)
    const line = Math.floor(firstNew.current / across)
    const usualHeight = element.scrollHeight - extraAbove(tallLines, Infinity)
    element.scrollTop = (usualHeight * line) / Math.ceil(total / across) + extraAbove(tallLines, line)
    firstNew.current = 0
  }, [total, tallLines])

  // The focused row and its neighbours stay wherever the list is scrolled, so that Tab always finds the next one.
  const focusedAt = isLong && focused ? files.indexOf(focused) : undefined
  const aroundFocus = focusedAt === undefined ? [] : [focusedAt - 1, focusedAt, focusedAt + 1]
  const shown = [...new Set([...indexes, ...aroundFocus])]
    .filter((index) => index >= 0 && index < total)
    .sort((a, b) => a - b)

  return (
    <div
      ref={viewport}
      className={view === 'grid' ? 'dzu-list dzu-grid' : 'dzu-list'}
      style={wrapperStyle}
      role="list"
      aria-label={labels.list}
      tabIndex={total > ROWS_THAT_FIT && !isRestyled ? 0 : undefined}
      data-long={isLong || undefined}
      onScroll={isLong ? measure : undefined}
    >
      <div style={isLong ? { height: heightOf(Math.ceil(total / columns), tallLines) } : wrapperStyle}>
        {shown.map((index) => (
          <Item
            key={files[index]!.meta.id}
            fileId={files[index]!.meta.id}
            measureRow={isLong && measureRow}
            aria-posinset={index + 1}
            aria-setsize={total}
            style={isLong ? placeOf(index, columns, tallLines) : wrapperStyle}
            onFocus={() => setFocused(files[index])}
          >
            {renderRow(files[index]!)}
          </Item>
        ))}
      </div>
    </div>
  )
}
