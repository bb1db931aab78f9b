import type { ChangeEvent, CSSProperties, DragEvent, FocusEvent, ReactNode, RefObject } from 'react'
import type { TakesFile, TakesFiles } from '../files/rduFile'
import type { FileMeta, FileWithMeta, OverallProgress } from '../files/types'

export interface Extra {
  /** Something is being dragged over the dropzone. */
  active: boolean
  /** What is being dragged would be rejected. */
  reject: boolean
  /** The dragged items, as `{ kind, type }` copies. */
  dragged: DataTransferItem[]
  /** The `accept` prop. */
  accept: string
  /** The `multiple` prop. */
  multiple: boolean
  /** The `minSizeBytes` prop. */
  minSizeBytes: number
  /** The `maxSizeBytes` prop. */
  maxSizeBytes: number
  /** The `maxFiles` prop. */
  maxFiles: number
}

export interface LayoutExtra extends Extra {
  /** Adds files. */
  onFiles: (files: File[]) => void
  /** Cancels a file's upload. */
  onCancelFile: TakesFile
  /** Removes a file, after `beforeRemove`. */
  onRemoveFile: TakesFile
  /** Starts a file, or sends it again. */
  onRestartFile: TakesFile
}

interface PartProps {
  /** Every listed file. */
  files: FileWithMeta[]
  /**
   * The state of a drag, and the dropzone's limits.
   * @manual docs/reference/component.md#props-that-can-be-functions
   */
  extra: Extra
  /** The classes of the part's main element. */
  className?: string
  /** The inline styles of the part's main element. */
  style?: CSSProperties
}

export interface LayoutProps {
  /** Every listed file. */
  files: FileWithMeta[]
  /** The state of a drag, the dropzone's limits, and functions that change the list. */
  extra: LayoutExtra
  /** `dropzoneContent` or `dropzoneWithFilesContent`, in its wrapper. */
  content?: ReactNode
  /** The rendered input. */
  input: ReactNode
  /** The rendered rows. */
  previews: ReactNode[] | null
  /** The rendered Submit button. */
  submitButton: ReactNode
  /**
   * The overall progress.
   * @manual docs/reference/create-uploader.md#snapshots
   */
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
  /**
   * The row's file.
   * @manual docs/reference/file-object.md
   */
  fileWithMeta: FileWithMeta
  /** Its status and details. */
  meta: FileMeta
  /** The thumbnail's classes. */
  imageClassName?: string
  /** The thumbnail's inline styles. */
  imageStyle?: CSSProperties
  /** There is something to upload with. */
  isUpload: boolean
  /** Whether to offer Cancel. */
  canCancel: boolean
  /** Whether to offer Remove. */
  canRemove: boolean
  /** Whether to offer Upload and Retry. */
  canRestart: boolean
}

export interface FieldsProps<TData = unknown, TResponse = unknown> {
  /** The row's file. */
  fileWithMeta: FileWithMeta<TResponse, TData>
  /** The file's own JSON, once the `data` option, `value` or `setData` has given some. */
  data: TData | undefined
  /** Merges into `data`. */
  setData: (changes: Partial<TData>) => void
}

export interface InputProps extends PartProps {
  /** The label's classes while the list is empty. */
  labelClassName?: string
  /** The label's classes once there are files. */
  labelWithFilesClassName?: string
  /** The label's inline styles while the list is empty. */
  labelStyle?: CSSProperties
  /** The label's inline styles once there are files. */
  labelWithFilesStyle?: CSSProperties
  /** For the `<input>`. */
  accept: string
  /** For the `<input>`. */
  multiple: boolean
  /** For the `<input>`. */
  disabled: boolean
  /** The label while the list is empty. */
  content?: ReactNode
  /** The label once there are files. */
  withFilesContent?: ReactNode
  /** Reads the files of a change event. */
  getFilesFromEvent: (event: ChangeEvent<HTMLInputElement>) => Promise<File[]>
  /** Adds files. */
  onFiles: (files: File[]) => void
}

export interface SubmitButtonProps extends PartProps {
  /** The button's classes. */
  buttonClassName?: string
  /** The button's inline styles. */
  buttonStyle?: CSSProperties
  /** Whether to disable the button. */
  disabled: boolean
  /** What the button shows. */
  content?: ReactNode
  /** Call it on a click. */
  onSubmit: TakesFiles
}
