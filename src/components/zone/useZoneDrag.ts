import type { RefObject } from 'react'
import { roomFor, useDrag, type Drag } from '../../hooks/useDrag'
import { useOtherDocument } from '../../hooks/useOtherDocument'
import { useWindowTarget } from '../../hooks/useWindowTarget'
import type { Settings } from '../../options/settings'
import type { MachineDropzoneProps } from '../props'
import type { FileSources } from './useFileSources'

interface DragSetup {
  props: MachineDropzoneProps
  settings: Settings
  sources: FileSources
  root: RefObject<HTMLElement | null>
  /** The rows that no new file could take the place of. */
  placesTaken: number
}

/** What is being dragged over the zone, or with `dropTarget="window"` over the page. */
export function useZoneDrag({ props, settings, sources, root, placesTaken }: DragSetup): Drag {
  const disabled = props.disabled === true
  const drag = useDrag({
    accept: settings.accept,
    room: roomFor(settings.multiple, settings.maxFiles - placesTaken),
    disabled,
    getItems: props.getDataTransferItemsFromEvent,
    onDrop: sources.onDrop,
  })
  const handlers = useWindowTarget(drag.handlers, {
    dropTarget: props.dropTarget,
    disabled,
    tracker: drag.tracker,
    otherDocument: useOtherDocument(() => root.current),
    isShut: sources.isShut,
    onPaste: sources.takePaste,
  })
  return { ...drag, handlers }
}
