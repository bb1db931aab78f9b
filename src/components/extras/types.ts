import type { ComponentType, CSSProperties, ReactNode, Ref, RefObject } from 'react'
import type { DropzoneActor } from '../../uploader/selectors'
import type { UploaderSnapshot } from '../../uploader/summary'
import type { FileMeta, FileMetaError, FileWithMeta } from '../../files/types'
import type { DetailLabels, ZoneLabels } from '../words/types'

export interface FeedbackHandle {
  /** Tells of something that was not added. */
  refuse: (error: FileMetaError, name?: string) => void
  /** Shows and says something of a file that keeps its row. */
  warn: (name: string, text: string) => void
  dismiss: () => void
  say: (text: string) => void
}

interface Callbacks {
  beforeRemove?(file: FileWithMeta): unknown
  onReorder?(allFiles: FileWithMeta[]): void
}

/** What event handlers use of the zone. */
export interface Reach {
  labels: ZoneLabels
  callbacks?: { readonly current: Callbacks }
  feedback?: RefObject<FeedbackHandle | null>
}

export interface AnnouncerHandle {
  /** With a `refused` name, the text is why that was not added. */
  say: (text: string, refused?: string) => void
}

export interface AnnouncerProps {
  dropzone: DropzoneActor
  handle: Ref<AnnouncerHandle>
  onSpeech: (text: string) => void
}

export interface NameProps {
  name: string
  /** Makes it a link. */
  href?: string
}

export interface PictureProps {
  file: FileWithMeta
  meta: FileMeta
  className?: string
  style?: CSSProperties
  /** What to show if there is no picture. */
  children: ReactNode
}

/** `rows`: the app's CSS lays the rows out. `all`: the app does not load our stylesheet. */
export type Restyled = 'rows' | 'all' | undefined

export interface Extras {
  Announcer: ComponentType<AnnouncerProps>
  Countdown: ComponentType<{ until: number }>
  FittedName: ComponentType<NameProps>
  Picture: ComponentType<PictureProps>
  ReorderHandle: ComponentType<{ file: FileWithMeta }>
  Summary: ComponentType<{ dropzone: DropzoneActor }>
  askToRemove: (file: FileWithMeta, zone: Reach) => Promise<void>
  rescueFocus: (control: HTMLElement) => void
  watchRestyled: (zone: HTMLElement, onAnswer: (restyled: Restyled) => void) => () => void
  summaryOf: (dropzone: DropzoneActor) => UploaderSnapshot
  englishDetails: () => DetailLabels
}
