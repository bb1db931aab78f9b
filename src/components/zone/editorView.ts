import type { ComponentType, RefObject } from 'react'
import type { Zone } from '../ZoneContext'

export interface EditorViewProps {
  zone: Pick<Zone, 'dropzone' | 'labels'>
  /** The zone's element. A custom layout may leave it unset. */
  root: RefObject<HTMLElement | null>
}

/** What the zone renders of its `editor`. */
export type EditorView = ComponentType<EditorViewProps>
