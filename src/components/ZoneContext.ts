import { createContext, useContext, type CSSProperties, type ReactNode, type RefObject } from 'react'
import type { DropzoneActor } from '../uploader/selectors'
import type { FileMetaError, FileWithMeta } from '../files/types'
import type { FieldsProps } from './partProps'
import type { Part } from './props'
import { english } from './words/english'
import type { Limits, ZoneLabels } from './words/types'

export interface FeedbackHandle {
  /** Tells of something that was not added. */
  refuse: (error: FileMetaError, name?: string) => void
  say: (text: string) => void
}

interface Callbacks {
  beforeRemove?(file: FileWithMeta): unknown
  onReorder?(allFiles: FileWithMeta[]): void
}

/** What the default parts need beyond react-dropzone-uploader's props, so that a wrapped part keeps working. */
export interface Zone {
  labels: ZoneLabels
  callbacks?: { readonly current: Callbacks }
  feedback?: RefObject<FeedbackHandle | null>
  dropzone?: DropzoneActor
  limits: Limits
  canCancel: boolean
  canRestart: boolean
  showsOnlyFailed?: boolean
  /** Gives rows to these files alone, or with none to all. It is set when the zone shows rows. */
  showOnly?: (files: FileWithMeta[] | undefined) => void
  openPicker?: () => void
  replacesOldest?: boolean
  uploadOnSubmit?: boolean
  directory?: boolean
  capture?: boolean | 'user' | 'environment'
  reorderable?: boolean
  FieldsComponent?: Part<FieldsProps>
}

export const ZoneContext = /* @__PURE__ */ createContext<Zone>({
  labels: /* @__PURE__ */ english(),
  limits: {},
  canCancel: true,
  canRestart: true,
})

export const useZone = (): Zone => useContext(ZoneContext)

/** Inline, so that it also holds for apps that do not load the stylesheet. */
export const VISUALLY_HIDDEN: CSSProperties = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  opacity: 0,
  pointerEvents: 'none',
}

export const isBlank = (content: ReactNode): boolean => content === null || content === undefined || content === ''
