import type {
  AriaAttributes,
  ChangeEvent,
  CSSProperties,
  DragEvent,
  FocusEvent,
  JSXElementConstructor,
  ReactNode,
} from 'react'
import type { LegacyHandle } from '../compat/legacyHandle'
import type { LegacyProps } from '../compat/legacyProps'
import type { DropzoneActorRef, Uploader, UploaderCommands } from '../uploader/createUploader'
import type { DropTarget } from '../hooks/useWindowTarget'
import type { EngineOptions, FieldOptions } from '../options/types'
import type { IFileWithMeta } from '../files/rduFile'
import type { FileWithMeta } from '../files/types'
import type { Labels } from './words/types'
import type { Extra, FieldsProps, InputProps, LayoutProps, PreviewProps, SubmitButtonProps } from './partProps'

export type CustomizationFunction<T> = (allFiles: FileWithMeta[], extra: Extra) => T
export type Customizable<T> = T | CustomizationFunction<T>

export type StyleKey =
  | 'dropzone'
  | 'dropzoneActive'
  | 'dropzoneReject'
  | 'dropzoneDisabled'
  | 'content'
  | 'contentWithFiles'
  | 'input'
  | 'inputLabel'
  | 'inputLabelWithFiles'
  | 'preview'
  | 'previewImage'
  | 'submitButtonContainer'
  | 'submitButton'

export type StyleCustomization<T> = { [Key in StyleKey]?: Customizable<T | undefined> }

/** Unlike React's `ComponentClass`, this also takes a class that asks for less than it is given. */
export type PartClass<Props> = Extract<JSXElementConstructor<Props>, new (...args: never) => unknown>
export type Part<Props> = ((props: Props) => ReactNode | Promise<ReactNode>) | PartClass<Props>

export interface MachineDropzoneProps<TResponse = unknown, TData = unknown>
  extends EngineOptions<TResponse, TData>, FieldOptions<TData>, AriaAttributes, LegacyProps<MachineDropzoneProps> {
  /** A `createUploader`, or an actor of `dropzoneMachine`, whose uploads outlive this view. Its options go there. */
  uploader?: Uploader<TResponse, TData> | DropzoneActorRef
  /** Without it there is no submit button. */
  onSubmit?(doneFiles: FileWithMeta<TResponse, TData>[], allFiles: FileWithMeta<TResponse, TData>[]): unknown
  /**
   * Submit starts the uploads, and `onSubmit` follows when they have settled.
   * @default false
   */
  uploadOnSubmit?: boolean
  /** Added as if dropped, also when passed later. */
  initialFiles?: readonly File[]
  getFilesFromEvent?(
    event: DragEvent<HTMLElement> | ChangeEvent<HTMLInputElement>,
  ): readonly (File | DataTransferItem)[] | Promise<readonly (File | DataTransferItem)[]>
  getDataTransferItemsFromEvent?(event: DragEvent<HTMLElement>): DataTransferItem[] | Promise<DataTransferItem[]>

  /** The field under which the files take part in the surrounding form. */
  name?: string
  /**
   * The surrounding form does not submit without a valid file.
   * @default false
   */
  required?: boolean
  /** For `<label htmlFor>`. It goes on the control that `focus()` finds, as every `aria-` prop does. */
  id?: string
  /** Called when the focus leaves the zone. */
  onBlur?(event: FocusEvent<HTMLElement>): void
  /**
   * The picker takes a folder.
   * @default false
   */
  directory?: boolean
  /** Opens a phone's camera, as the HTML attribute does. */
  capture?: boolean | 'user' | 'environment'
  /**
   * `'grid'` shows the files as pictures, side by side.
   * @default 'list'
   */
  view?: 'list' | 'grid'
  /** Asked when a person removes a file, and may be async. `false` or a throw keeps it, and a throw's message is shown. */
  beforeRemove?(file: FileWithMeta<TResponse, TData>): unknown
  /**
   * Rows can be moved by pointer and by keyboard.
   * @default false
   */
  reorderable?: boolean
  onReorder?(allFiles: FileWithMeta<TResponse, TData>[]): void
  /**
   * A file dropped beside the zone does not navigate away.
   * @default false
   */
  preventDropOnDocument?: boolean
  /**
   * `'window'` takes drops and pastes anywhere on the page, unless another zone or a text field does.
   * @default 'zone'
   */
  dropTarget?: DropTarget

  /**
   * Takes no new files.
   * @default false
   */
  disabled?: Customizable<boolean>
  /** @default false */
  submitButtonDisabled?: Customizable<boolean>
  /**
   * `false` hides the Cancel button. Your code can still call `cancel()`.
   * @default true
   */
  canCancel?: Customizable<boolean>
  /** @default true */
  canRestart?: Customizable<boolean>
  /** @default true */
  canRemove?: Customizable<boolean>

  /** @default 'Drag Files or Click to Browse' */
  inputContent?: Customizable<ReactNode>
  /** @default 'Add Files' */
  inputWithFilesContent?: Customizable<ReactNode>
  /** @default 'Submit' */
  submitButtonContent?: Customizable<ReactNode>
  /** The layout's first child while the list is empty. */
  dropzoneContent?: Customizable<ReactNode>
  dropzoneWithFilesContent?: Customizable<ReactNode>
  /** @default English */
  labels?: Partial<Labels>

  /** Added to the zone's own classes. */
  className?: string
  /** Replaces default classes. */
  classNames?: StyleCustomization<string>
  /** Adds to default classes. */
  addClassNames?: StyleCustomization<string>
  styles?: StyleCustomization<CSSProperties>
  width?: number | string
  height?: number | string

  /** Rendered inside each valid row, for the file's `data`. Define it outside the form, or its inputs lose the focus. */
  FieldsComponent?: Part<FieldsProps<TData, TResponse>>
  LayoutComponent?: Part<LayoutProps>
  /** `null` removes this part, and likewise the next two. */
  InputComponent?: Part<InputProps> | null
  PreviewComponent?: Part<PreviewProps> | null
  SubmitButtonComponent?: Part<SubmitButtonProps> | null
}

export interface MachineDropzoneHandle<TResponse = unknown, TData = unknown>
  extends UploaderCommands<TResponse, TData>, LegacyHandle<FileWithMeta<TResponse, TData>, IFileWithMeta<TResponse>> {
  /** Opens the picker. Browsers allow that only in answer to a click or a key. */
  open: () => void
  /** Moves the focus to the picker or, where the zone shows none, to a hidden control that stands for it. */
  focus: () => void
}
