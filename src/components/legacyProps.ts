import type { ReactNode } from 'react'
import type { InputProps, LayoutProps, PreviewProps } from './partProps'
import type { Customizable, MachineDropzoneProps, Part } from './props'

/** The prop names of react-dropzone-uploader 1. */
export interface LegacyProps {
  /** @deprecated Use `InputComponent`. */
  FileInputComponent?: Part<InputProps> | null
  /** @deprecated Use `PreviewComponent`. */
  FilePreviewComponent?: Part<PreviewProps> | null
  /** @deprecated Use `LayoutComponent`. */
  DropzoneContentComponent?: Part<LayoutProps>
  /** @deprecated Use `dropzoneContent`. */
  instructions?: Customizable<ReactNode>
  /** @deprecated Use `dropzoneWithFilesContent`. */
  withFilesInstructions?: Customizable<ReactNode>
  /** @deprecated Use `inputContent`. */
  fileInputText?: Customizable<ReactNode>
  /** @deprecated Use `inputWithFilesContent`. */
  fileInputWithFilesText?: Customizable<ReactNode>
  /** @deprecated Use `submitButtonContent`. */
  submitButtonText?: Customizable<ReactNode>
}

const RENAMED: Record<keyof LegacyProps, keyof MachineDropzoneProps> = {
  FileInputComponent: 'InputComponent',
  FilePreviewComponent: 'PreviewComponent',
  DropzoneContentComponent: 'LayoutComponent',
  instructions: 'dropzoneContent',
  withFilesInstructions: 'dropzoneWithFilesContent',
  fileInputText: 'inputContent',
  fileInputWithFilesText: 'inputWithFilesContent',
  submitButtonText: 'submitButtonContent',
}

/** Where both names are given, the current one wins. */
export function withCurrentNames(props: MachineDropzoneProps): MachineDropzoneProps {
  const renamed: Record<string, unknown> = { ...props }
  for (const [old, current] of Object.entries(RENAMED))
    if (renamed[current] === undefined) renamed[current] = renamed[old]
  return renamed
}
