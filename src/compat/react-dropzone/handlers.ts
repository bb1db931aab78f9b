import type { ChangeEvent, ClipboardEvent, DragEvent, KeyboardEvent, SyntheticEvent } from 'react'
import { outcomeOf } from '../../uploader/dragHandlers'
import type { ZoneCore } from '../../hooks/useZoneCore'
import { claimDrag } from '../../utils/dropEffect'
import { isTextDrag } from '../../utils/filesFromEvent'
import { isInDisabledFieldset, isOpeningKey } from '../../utils/page'
import { weighDrag } from './draggedFiles'
import { carriesFiles, isStopped } from './events'
import type { Intake } from './intake'
import type { LatestSettings } from './settings'
import { BLANK_STATUS, type UpdateStatus } from './status'
import type { DragFileRejection } from './types'

type ZoneEvent = DragEvent<HTMLElement>
type FilesEvent = ZoneEvent | ChangeEvent<HTMLInputElement> | ClipboardEvent<HTMLElement>

interface HandlerSetup extends Pick<ZoneCore, 'tracker' | 'sortFiles'> {
  latest: LatestSettings
  intake: Intake
  update: UpdateStatus
  open: () => void
}

export interface Handlers {
  onKeyDown: (event: KeyboardEvent) => void
  onFocus: () => void
  onBlur: () => void
  onClick: (event: SyntheticEvent) => void
  onDragEnter: (event: ZoneEvent) => void
  onDragOver: (event: ZoneEvent) => void
  onDragLeave: (event: ZoneEvent) => void
  /** Also for the input's change. */
  onDrop: (event: ZoneEvent | ChangeEvent<HTMLInputElement>) => void
  onPaste: (event: ClipboardEvent<HTMLElement>) => void
}

/** Passes the root's events to the drag chart and the intake, and calls the app when react-dropzone would. */
export function createHandlers({ latest, tracker, sortFiles, intake, update, open }: HandlerSetup): Handlers {
  // An event that a test has made by hand may have no methods.
  function confine(event: Partial<SyntheticEvent>): void {
    if (latest.current.noDragEventsBubbling) event.stopPropagation?.()
  }

  function handle(event: Partial<SyntheticEvent>): void {
    event.preventDefault?.()
    confine(event)
  }

  const ignoresDrag = (event: SyntheticEvent): boolean =>
    latest.current.isFileDialogActive || isInDisabledFieldset(event.currentTarget)

  function handleDrag(event: ZoneEvent): void {
    if (!isTextDrag(event)) claimDrag(event, ignoresDrag(event) ? 'ignored' : outcomeOf(tracker))
    confine(event)
  }

  /** Whether the app has stopped the event while its files were being read. */
  const isClaimed = (event: SyntheticEvent): boolean => isStopped(event) && !latest.current.noDragEventsBubbling

  function take(event: FilesEvent, isLost: () => boolean): void {
    void intake.take({ event, read: (getFiles) => getFiles(event), isClaimed: isLost })
  }

  async function enter(event: ZoneEvent): Promise<void> {
    const settings = latest.current
    const tellChart = tracker.enter(event.target)
    if (!carriesFiles(event)) return
    try {
      const dragged = (await settings.getFilesFromEvent(event)) as DragFileRejection['file'][]
      if (isClaimed(event)) return
      tellChart(weighDrag(Array.from(dragged), settings, sortFiles))
      settings.onDragEnter?.(event)
    } catch (error) {
      settings.onError(error as Error)
    }
  }

  return {
    onKeyDown(event) {
      if (!isOpeningKey(event) || isInDisabledFieldset(event.currentTarget)) return
      event.preventDefault?.()
      open()
    },
    onFocus: () => update({ isFocused: true }),
    onBlur: () => update({ isFocused: false }),
    onClick(event) {
      if (!latest.current.noClick && !isInDisabledFieldset(event.currentTarget)) open()
    },
    onDragEnter(event) {
      handleDrag(event)
      if (!ignoresDrag(event)) void enter(event)
    },
    onDragOver(event) {
      handleDrag(event)
      if (!ignoresDrag(event) && carriesFiles(event)) latest.current.onDragOver?.(event)
    },
    onDragLeave(event) {
      handle(event)
      if (tracker.leave(event) && carriesFiles(event)) latest.current.onDragLeave?.(event)
    },
    onDrop(event) {
      tracker.end()
      handleDrag(event as ZoneEvent)
      if (ignoresDrag(event) && 'dataTransfer' in event && event.dataTransfer) return
      update(BLANK_STATUS)
      if (carriesFiles(event)) take(event, () => isClaimed(event))
    },
    onPaste(event) {
      if (!carriesFiles(event) || isInDisabledFieldset(event.currentTarget)) return
      handle(event)
      // Whatever stops it from here on is around the root.
      take(event, () => false)
    },
  }
}
