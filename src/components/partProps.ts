import type { ChangeEvent, CSSProperties, DragEvent, FocusEvent, ReactNode, RefObject } from 'react'
import type { TakesFile, TakesFiles } from '../files/rduFile'
import type { FileMeta, FileWithMeta, OverallProgress } from '../files/types'

export interface Extra {
  /** Something is being dragged over the zone. */
  active: boolean
  /** What is being dragged would be rejected. */
  reject: boolean
  dragged: DataTransferItem[]
  accept: string
  multiple: boolean
  minSizeBytes: number
  maxSizeBytes: number
  maxFiles: number
}

export interface LayoutExtra extends Extra {
  onFiles: (files: File[]) => void
  onCancelFile: TakesFile
  onRemoveFile: TakesFile
  onRestartFile: TakesFile
}

interface PartProps {
  files: FileWithMeta[]
  extra: Extra
  className?: string
  style?: CSSProperties
}

export interface LayoutProps {
  files: FileWithMeta[]
  extra: LayoutExtra
  /** `dropzoneContent` or `dropzoneWithFilesContent`, in its wrapper. */
  content?: ReactNode
  input: ReactNode
  previews: ReactNode[] | null
  submitButton: ReactNode
  progress?: OverallProgress
  /** Spread these on the element that takes drops. */
  dropzoneProps: {
    ref: RefObject<HTMLDivElement>
    className: string
    style?: CSSProperties
    lang?: string
    dir?: 'ltr' | 'rtl'
    onBlur?: (event: FocusEvent<HTMLElement>) => void
    'data-drag'?: 'idle' | 'accept' | 'reject' | 'unknown'
  } & Record<'onDragEnter' | 'onDragOver' | 'onDragLeave' | 'onDrop', (event: DragEvent<HTMLElement>) => void>
}

export interface PreviewProps extends PartProps {
  fileWithMeta: FileWithMeta
  meta: FileMeta
  imageClassName?: string
  imageStyle?: CSSProperties
  /** There is something to upload with. */
  isUpload: boolean
  canCancel: boolean
  canRemove: boolean
  canRestart: boolean
}

export interface FieldsProps<TData = unknown, TResponse = unknown> {
  fileWithMeta: FileWithMeta<TResponse, TData>
  /** There is none until the `data` option, `value` or `setData` gives some. */
  data: TData | undefined
  /** Merges into `data`. */
  setData: (changes: Partial<TData>) => void
}

export interface InputProps extends PartProps {
  labelClassName?: string
  labelWithFilesClassName?: string
  labelStyle?: CSSProperties
  labelWithFilesStyle?: CSSProperties
  accept: string
  multiple: boolean
  disabled: boolean
  content?: ReactNode
  withFilesContent?: ReactNode
  getFilesFromEvent: (event: ChangeEvent<HTMLInputElement>) => Promise<File[]>
  onFiles: (files: File[]) => void
}

export interface SubmitButtonProps extends PartProps {
  buttonClassName?: string
  buttonStyle?: CSSProperties
  disabled: boolean
  content?: ReactNode
  onSubmit: TakesFiles
}
