/** How a file's time in the editor ends. */
export type EditEvent = { type: 'edit_applied' | 'edit_skipped' | 'edit_cancelled'; file?: File }

/** A file that waits for the person. */
export interface EditRequest {
  /** `parent` is its dropzone, if it has one. `maxBytes` is the size of the largest file that the rules allow. */
  input: { file: File; parent: object | undefined; maxBytes: number }
  send: (event: EditEvent) => void
}

/** What `imageEditor` makes. Its members are for this package only, and may change. */
export interface Editor {
  /** A guard calls it, so it reads only the file's name and type. */
  takes: (file: File) => boolean
  /** Returns what is called once the file has stopped waiting, for whatever reason. */
  open: (request: EditRequest) => () => void
  /** A component for the zone to render. The machines know no React, so the zone gives it its type. */
  View?: unknown
}
