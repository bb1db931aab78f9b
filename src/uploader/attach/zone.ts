import type { FileEvent } from '../../utils/filesFromEvent'

/** An element that `attachDropzone` has joined to an uploader. */
export interface Zone {
  element: Element
  /** It is disabled or detached, or its uploader has ended. */
  isShut: () => boolean
  /** Adds the files of a drop or a pick to the uploader. */
  take: (event: FileEvent) => void
  /** Does the same for a paste, unless it holds nothing for the zone. */
  takePaste: (event: ClipboardEvent) => void
}

/** Takes back the listeners and attributes that a function has added. */
export type Undo = () => void

export function undoAll(undos: readonly Undo[]): Undo {
  return () => undos.forEach((undo) => undo())
}
