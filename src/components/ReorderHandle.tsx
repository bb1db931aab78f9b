import type { KeyboardEvent, PointerEvent, ReactElement } from 'react'
import type { FileJob } from '../machines/file/FileJob'
import { IconButton } from './IconButton'
import { useZone } from './ZoneContext'

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, Home: -1e9, End: 1e9 }

export function ReorderHandle({ job }: { job: FileJob }): ReactElement | null {
  const { engine, labels, move } = useZone()
  if (!engine || !move) return null
  const indexOf = (id: string | null | undefined): number => engine.files().findIndex(({ meta }) => meta.id === id)

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key]
    const handle = event.currentTarget
    if (!step) return
    event.preventDefault()
    move(job, indexOf(job.id) + step)
    setTimeout(() => handle.scrollIntoView?.({ block: 'nearest' }))
  }

  // On the document, because a row loses its pointer capture when React moves it.
  const onPointerDown = ({ currentTarget, button }: PointerEvent): void => {
    if (button) return
    const page = currentTarget.ownerDocument
    const height = currentTarget.parentElement!.offsetHeight
    const drag = new AbortController()
    const { signal } = drag
    const follow = ({ clientX, clientY }: MouseEvent): void => {
      const row = page.elementFromPoint(clientX, clientY)?.closest('[data-file-id]')
      const index = indexOf(row?.getAttribute('data-file-id'))
      if (index < 0) return
      row!.scrollIntoView({ block: 'nearest' })
      // Only where the row would land under the pointer, or it would trade places with a taller one over and over.
      const { top, bottom } = row!.getBoundingClientRect()
      const reach = index > indexOf(job.id) ? bottom - clientY : clientY - top
      if (reach <= height) move(job, index)
    }
    page.addEventListener('pointermove', follow, { signal })
    for (const end of ['pointerup', 'pointercancel']) page.addEventListener(end, () => drag.abort(), { signal })
  }

  return (
    <IconButton
      icon="reorder"
      label={labels.reorder(job.meta.name)}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
    />
  )
}
