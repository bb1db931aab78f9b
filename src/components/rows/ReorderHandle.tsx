import type { KeyboardEvent, PointerEvent, ReactElement } from 'react'
import { sendIfOpen } from '../../uploader/createUploader'
import { copyFiles, detailsOf, filesOf } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'
import { callApp } from '../../utils/callApp'
import { displayName } from '../../utils/format'
import { IconButton } from '../controls/IconButton'
import { useZone } from '../ZoneContext'
import { columnsOf } from './useWindow'

/** How many places a key moves the handle's file. */
function stepOf(key: string, handle: Element): number | undefined {
  const columns = columnsOf(handle.closest('.dzu-list'))
  const steps: Record<string, number> = { ArrowUp: -columns, ArrowDown: columns, Home: -Infinity, End: Infinity }
  const right = getComputedStyle(handle).direction === 'rtl' ? -1 : 1
  return (columns > 1 ? { ...steps, ArrowLeft: -right, ArrowRight: right } : steps)[key]
}

const MAIN_BUTTON = 0

export function ReorderHandle({ file }: { file: FileWithMeta }): ReactElement | null {
  const { dropzone, labels, reorderable, showsOnlyFailed, callbacks, feedback } = useZone()
  // A place among the failures alone is no place in the list.
  if (!dropzone || !reorderable || showsOnlyFailed) return null

  const name = displayName(file.meta.name)

  const move = (index: number): void => {
    const before = filesOf(dropzone.getSnapshot())
    sendIfOpen(dropzone, { type: 'move', id: detailsOf(file).id, index })
    if (filesOf(dropzone.getSnapshot()) === before) return
    const moved = copyFiles(dropzone.getSnapshot())
    feedback?.current?.say(labels.announceMoved(name, moved.indexOf(file) + 1, moved.length))
    callApp(() => callbacks?.current.onReorder?.(moved))
  }
  const indexOf = (id: string | null): number => filesOf(dropzone.getSnapshot()).findIndex(({ meta }) => meta.id === id)

  const onKeyDown = (event: KeyboardEvent): void => {
    const handle = event.currentTarget
    const step = stepOf(event.key, handle)
    if (!step) return
    event.preventDefault()
    const index = indexOf(file.meta.id) + step
    // Above a grid's first line there is no place. Below its last full one, there is the end.
    if (index >= 0 || step === -Infinity) move(index)
    setTimeout(() => handle.parentElement?.scrollIntoView?.({ block: 'nearest' }))
  }

  // On the document, because a row loses its pointer capture when React moves it.
  const onPointerDown = ({ currentTarget, button }: PointerEvent): void => {
    // Browsers send pointer events to a button in a disabled fieldset too.
    if (button > MAIN_BUTTON || currentTarget.matches(':disabled')) return
    const page = currentTarget.ownerDocument
    const height = currentTarget.parentElement!.offsetHeight
    const drag = new AbortController()
    const { signal } = drag
    const follow = ({ clientX, clientY }: MouseEvent): void => {
      const row = page.elementFromPoint(clientX, clientY)?.closest('[data-file-id]')
      if (!row) return
      const index = indexOf(row.getAttribute('data-file-id'))
      if (index < 0) return
      row.scrollIntoView({ block: 'nearest' })
      // Only where the row would land under the pointer, or it would trade places with a taller one over and over.
      const { top, bottom } = row.getBoundingClientRect()
      const reach = index > indexOf(file.meta.id) ? bottom - clientY : clientY - top
      if (reach <= height) move(index)
    }
    page.addEventListener('pointermove', follow, { signal })
    for (const end of ['pointerup', 'pointercancel']) page.addEventListener(end, () => drag.abort(), { signal })
  }

  return <IconButton icon="reorder" label={labels.reorder(name)} onKeyDown={onKeyDown} onPointerDown={onPointerDown} />
}
