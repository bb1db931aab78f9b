import type { ComponentType, CSSProperties, ReactNode, Ref } from 'react'
import type { DropzoneActor } from '../../machines/selectors'
import type { FileMeta, FileWithMeta } from '../../machines/types'
import type { DetailLabels } from '../words/types'

export interface AnnouncerHandle {
  /** With a `refused` name, the text is why that was not added. */
  say: (text: string, refused?: string) => void
}

export interface AnnouncerProps {
  dropzone: DropzoneActor
  handle: Ref<AnnouncerHandle>
  onSpeech: (text: string) => void
}

export interface PictureProps {
  file: FileWithMeta
  meta: FileMeta
  className?: string
  style?: CSSProperties
  /** What to show if there is no picture. */
  children: ReactNode
}

export interface Extras {
  Announcer: ComponentType<AnnouncerProps>
  Picture: ComponentType<PictureProps>
  ReorderHandle: ComponentType<{ file: FileWithMeta }>
  Summary: ComponentType<{ dropzone: DropzoneActor }>
  englishDetails: () => DetailLabels
}
