// The type names of react-dropzone-uploader. They take what its programs write, and what ours give.
/* oxlint-disable typescript/no-explicit-any */
import type { ChangeEvent, CSSProperties, DragEvent, ReactNode } from 'react'
import type { Extra, InputProps, LayoutProps, PreviewProps, SubmitButtonProps } from '../components/partProps'
import type { MachineDropzoneProps, PartClass, StyleKey } from '../components/props'
import type { Abortable } from '../options/types'
import type { IFileWithMeta, IMeta, Loosened } from '../files/rduFile'
import type { FileStatus } from '../files/types'
import type { UploadParams } from '../transports/xhr/index'

export type { Extra as IExtra } from '../components/partProps'
export type { FileStatus as StatusValue } from '../files/types'
export type { UploadMethod as MethodValue } from '../transports/xhr/index'
export type { IFileWithMeta, IMeta }

export interface IUploadParams extends Omit<UploadParams, 'headers' | 'meta'> {
  headers?: Record<string, any>
  meta?: Record<string, any>
}

/** Declared as a method, so that a function of our own `FileWithMeta` fits too. */
export type CustomizationFunction<T> = { call(allFiles: IFileWithMeta[], extra: Extra): T }['call']
type Customizable<T> = T | CustomizationFunction<T>

export type IStyleCustomization<T> = { [Key in StyleKey]?: Customizable<T | undefined> }

export interface IExtraLayout extends Extra {
  onFiles(files: File[]): void
  onCancelFile(file: IFileWithMeta): void
  onRemoveFile(file: IFileWithMeta): void
  onRestartFile(file: IFileWithMeta): void
}

export interface ILayoutProps extends Omit<LayoutProps, 'files' | 'extra'> {
  files: IFileWithMeta[]
  extra: IExtraLayout
}

export interface IPreviewProps extends Omit<PreviewProps, 'files' | 'fileWithMeta' | 'meta'> {
  files: IFileWithMeta[]
  fileWithMeta: IFileWithMeta
  meta: IMeta
}

export interface IInputProps extends Omit<InputProps, 'files'> {
  files: IFileWithMeta[]
}

export interface ISubmitButtonProps extends Omit<SubmitButtonProps, 'files' | 'onSubmit'> {
  files: IFileWithMeta[]
  onSubmit(files: IFileWithMeta[]): void
}

/** That package declares these as required, and gives them defaults. */
type WithDefault = 'accept' | 'multiple' | 'minSizeBytes' | 'maxSizeBytes' | 'maxFiles' | 'autoUpload'

type SourceEvent = DragEvent<HTMLElement> | ChangeEvent<HTMLInputElement>

/** A component for either package's props. */
type Part<Theirs, Ours> =
  | { render(props: Theirs): ReactNode | Promise<ReactNode> }['render']
  | PartClass<Theirs>
  | PartClass<Ours>

/** The props that are given files. The context is a rest parameter, so that a caller may leave it out. */
interface FileProps<TResponse> {
  getUploadParams?(file: IFileWithMeta<TResponse>, ...context: Abortable[]): IUploadParams | Promise<IUploadParams>
  validate?(file: IFileWithMeta<TResponse>, ...context: Abortable[]): any
  onChangeStatus?(file: IFileWithMeta<TResponse>, status: FileStatus, allFiles: IFileWithMeta<TResponse>[]): any
  onSubmit?(doneFiles: IFileWithMeta<TResponse>[], allFiles: IFileWithMeta<TResponse>[]): any
  getFilesFromEvent?(event: SourceEvent): readonly any[] | Promise<readonly any[]>

  disabled?: Customizable<boolean>
  submitButtonDisabled?: Customizable<boolean>
  canCancel?: Customizable<boolean>
  canRestart?: Customizable<boolean>
  canRemove?: Customizable<boolean>
  inputContent?: Customizable<ReactNode>
  inputWithFilesContent?: Customizable<ReactNode>
  submitButtonContent?: Customizable<ReactNode>
  classNames?: IStyleCustomization<string>
  addClassNames?: IStyleCustomization<string>
  styles?: IStyleCustomization<CSSProperties>

  LayoutComponent?: Part<ILayoutProps, LayoutProps>
  InputComponent?: Part<IInputProps, InputProps> | null
  PreviewComponent?: Part<IPreviewProps, PreviewProps> | null
  SubmitButtonComponent?: Part<ISubmitButtonProps, SubmitButtonProps> | null
}

/** Our props, with that package's files. */
export type PropsWithRduFiles<TResponse = any, TData = unknown> = Omit<
  MachineDropzoneProps<TResponse, TData>,
  keyof FileProps<TResponse>
> &
  FileProps<TResponse>

export interface IDropzoneProps<TResponse = any> extends Loosened<PropsWithRduFiles<TResponse>, WithDefault> {}
