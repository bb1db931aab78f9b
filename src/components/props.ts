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
  /**
   * Shows a `createUploader`, or an actor of `dropzoneMachine`, whose uploads continue after an unmount.
   * @manual docs/reference/create-uploader.md
   */
  uploader?: Uploader<TResponse, TData> | DropzoneActorRef
  /**
   * Called when the user presses Submit. The button exists only with this prop. It is disabled while a file is being
   * prepared or uploaded, or if there is nothing to submit.
   */
  onSubmit?(doneFiles: FileWithMeta<TResponse, TData>[], allFiles: FileWithMeta<TResponse, TData>[]): unknown
  /**
   * Submit starts the uploads. `onSubmit` is called when all have ended, even if some failed.
   * @default false
   */
  uploadOnSubmit?: boolean
  /** Files to add as if dropped. A later array adds only those that were not in the previous one. */
  initialFiles?: readonly File[]
  /** Replaces how the files of a selection or drop are read. */
  getFilesFromEvent?(
    event: DragEvent<HTMLElement> | ChangeEvent<HTMLInputElement>,
  ): readonly (File | DataTransferItem)[] | Promise<readonly (File | DataTransferItem)[]>
  /** Replaces how the items of a drag are read. */
  getDataTransferItemsFromEvent?(event: DragEvent<HTMLElement>): DataTransferItem[] | Promise<DataTransferItem[]>

  /**
   * Makes the dropzone a field of the surrounding form.
   * @manual docs/guides/forms.md
   */
  name?: string
  /**
   * The surrounding form does not submit without a valid file.
   * @default false
   */
  required?: boolean
  /**
   * For `<label htmlFor>`. It goes on the file input, as every `aria-` prop does.
   * @manual docs/reference/field.md#labels-errors-and-the-focus
   */
  id?: string
  /** Called when the focus leaves the dropzone. */
  onBlur?(event: FocusEvent<HTMLElement>): void
  /**
   * The picker selects a folder.
   * @default false
   */
  directory?: boolean
  /** Opens a phone's camera, as the HTML attribute does. */
  capture?: boolean | 'user' | 'environment'
  /**
   * `'grid'` shows each file as a tile, in as many columns as fit.
   * @default 'list'
   */
  view?: 'list' | 'grid'
  /**
   * Called when the user presses Remove, and can be async. `false` keeps the file. So does a throw, whose message is
   * shown.
   * @manual docs/guides/recipes.md#confirm-before-removing-a-file
   */
  beforeRemove?(file: FileWithMeta<TResponse, TData>): unknown
  /**
   * Gives each row a handle. The user drags it, or presses the arrow keys, Home or End.
   * @default false
   */
  reorderable?: boolean
  /** Called after a row has moved. */
  onReorder?(allFiles: FileWithMeta<TResponse, TData>[]): void
  /**
   * Stops the browser from opening a file that is dropped outside the dropzone.
   * @default false
   */
  preventDropOnDocument?: boolean
  /**
   * `'window'` takes drops and pastes anywhere on the page, unless another dropzone or a text field does.
   * @default 'zone'
   * @manual docs/guides/recipes.md#drop-or-paste-anywhere-on-the-page
   */
  dropTarget?: DropTarget

  /**
   * The user cannot add files.
   * @default false
   */
  disabled?: Customizable<boolean>
  /**
   * Disables Submit.
   * @default false
   */
  submitButtonDisabled?: Customizable<boolean>
  /**
   * `false` hides the Cancel buttons. Your code can still call `cancel()`.
   * @default true
   */
  canCancel?: Customizable<boolean>
  /**
   * `false` hides the Upload and Retry buttons. Your code can still call `restart()`.
   * @default true
   */
  canRestart?: Customizable<boolean>
  /**
   * `false` hides the Remove buttons. Your code can still call `remove()`.
   * @default true
   */
  canRemove?: Customizable<boolean>

  /**
   * The input's label while the list is empty. `null` or `''` leaves it blank.
   * @default from `labels`
   */
  inputContent?: Customizable<ReactNode>
  /**
   * The input's label once there are files. `''` leaves it blank, and `null` removes the input.
   * @default from `labels`
   */
  inputWithFilesContent?: Customizable<ReactNode>
  /**
   * The content of Submit. `null` or `''` removes the button.
   * @default from `labels`
   */
  submitButtonContent?: Customizable<ReactNode>
  /** Content at the top of the dropzone while the list is empty. */
  dropzoneContent?: Customizable<ReactNode>
  /** Content at the top of the dropzone once there are files. */
  dropzoneWithFilesContent?: Customizable<ReactNode>
  /**
   * A locale, or your own text for some labels.
   * @default English
   * @manual docs/reference/labels.md
   */
  labels?: Partial<Labels>

  /** Adds to the classes of the dropzone's own element. */
  className?: string
  /** Replaces the default classes of each part. */
  classNames?: StyleCustomization<string>
  /** Adds to the default classes of each part. */
  addClassNames?: StyleCustomization<string>
  /** Inline styles for each part. */
  styles?: StyleCustomization<CSSProperties>
  /** The dropzone's width. */
  width?: number | string
  /** The dropzone's height. */
  height?: number | string

  /**
   * Renders inputs for the file's `data` in each valid row. Define it outside the form, or they lose the focus.
   * @manual docs/reference/field.md#data
   */
  FieldsComponent?: Part<FieldsProps<TData, TResponse>>
  /**
   * Replaces `Layout`, the dropzone's element, which arranges the other parts.
   * @manual docs/reference/custom-components.md#layoutprops
   */
  LayoutComponent?: Part<LayoutProps>
  /**
   * Replaces `Input`, the file input and its label. `null` removes it.
   * @manual docs/reference/custom-components.md#inputprops
   */
  InputComponent?: Part<InputProps> | null
  /**
   * Replaces `Preview`, one file's row or tile. `null` removes it.
   * @manual docs/reference/custom-components.md#previewprops
   */
  PreviewComponent?: Part<PreviewProps> | null
  /**
   * Replaces `SubmitButton`. `null` removes it.
   * @manual docs/reference/custom-components.md#submitbuttonprops
   */
  SubmitButtonComponent?: Part<SubmitButtonProps> | null
}

export interface MachineDropzoneHandle<TResponse = unknown, TData = unknown>
  extends UploaderCommands<TResponse, TData>, LegacyHandle<FileWithMeta<TResponse, TData>, IFileWithMeta<TResponse>> {
  /** Opens the file picker. Browsers allow this only after a click or a key press. */
  open: () => void
  /** Moves the focus to the file input, or to the hidden input that stands for it. */
  focus: () => void
}
