import { useContext, useEffect, useMemo, useRef, useState, type CSSProperties, type ReactElement } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { useListeners } from '../../hooks/useListeners'
import { expectedRows, filesOf } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'
import { LONG_LIST } from '../../utils/longList'
import { RestyledContext } from '../parts/useRestyled'
import { useZone } from '../ZoneContext'
import { columnsOf, useWindow } from './useWindow'

/** A longer list may scroll, so the keyboard must be able to reach it. */
const ROWS_THAT_FIT = 4
/** Keeps an element's role and takes it out of the layout. Inline, for apps that do not load the stylesheet. */
const NO_BOX = { display: 'contents' }

const heightOf = (rows: number): string => `calc(${rows} * var(--dzu-row-height, 4rem))`

function placeOf(index: number, columns: number): CSSProperties {
  return { top: heightOf(Math.floor(index / columns)), gridColumn: `${(index % columns) + 1} / span 1` }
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
  const { indexes, columns, measure } = useWindow(viewport, total, isLong)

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
    element.scrollTop = (element.scrollHeight * Math.floor(firstNew.current / across)) / Math.ceil(total / across)
    firstNew.current = 0
  }, [total])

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
      <div style={isLong ? { height: heightOf(Math.ceil(total / columns)) } : wrapperStyle}>
        {shown.map((index) => (
          <div
            key={files[index]!.meta.id}
            role="listitem"
            aria-posinset={index + 1}
            aria-setsize={total}
            style={isLong ? placeOf(index, columns) : wrapperStyle}
            onFocus={() => setFocused(files[index])}
          >
            {renderRow(files[index]!)}
          </div>
        ))}
      </div>
    </div>
  )
}
