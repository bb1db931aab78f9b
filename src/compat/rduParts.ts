// The zone and its default parts, typed so that they also take the props that `rduTypes` describes.
import type { ReactElement, ReactNode, RefAttributes } from 'react'
import { MachineDropzone } from '../components/MachineDropzone'
import { Input as OwnInput } from '../components/parts/Input'
import { Layout as OwnLayout } from '../components/parts/Layout'
import { SubmitButton as OwnSubmitButton } from '../components/parts/SubmitButton'
import type { MachineDropzoneHandle } from '../components/props'
import { Preview as OwnPreview } from '../components/rows/Preview'
import type { IInputProps, ILayoutProps, IMeta, IPreviewProps, ISubmitButtonProps, PropsWithRduFiles } from './rduTypes'

/** The default layout. It hides the input while no file could be taken. */
export const Layout = OwnLayout as (props: ILayoutProps & { children?: ReactNode }) => ReactElement
/** The default input: a real file input inside its label. */
export const Input = OwnInput as (props: IInputProps) => ReactElement | null
/** The default row. */
export const Preview = OwnPreview as (props: IPreviewProps) => ReactElement
/** The default submit button. */
export const SubmitButton = OwnSubmitButton as (props: ISubmitButtonProps) => ReactElement | null

export type Dropzone<TResponse = unknown, TData = unknown> = MachineDropzoneHandle<TResponse, TData>

/** `MachineDropzone` as the default export, whose callbacks and parts get an `IFileWithMeta`. */
export const Dropzone: <TResponse = IMeta['response'], TData = unknown>(
  props: PropsWithRduFiles<TResponse, TData> & RefAttributes<MachineDropzoneHandle<TResponse, TData>>,
) => ReactElement = MachineDropzone
