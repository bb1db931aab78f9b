import type { EditEvent } from '../options/editing'
import type { EditorWords, ImageEditorOptions } from './options'

/** A file that is in `preparing.editing`. */
export interface Job {
  file: File
  /** The largest file that the uploader takes. */
  maxBytes: number
  options: ImageEditorOptions
  send: (event: EditEvent) => void
}

/** The place that a zone keeps for the dialog. */
export interface Slot {
  element: HTMLElement
  /** The zone's own element, which gets the focus back. */
  zone: HTMLElement | null
  labels: EditorWords
}
