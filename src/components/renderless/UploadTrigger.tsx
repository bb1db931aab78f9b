import type { ReactElement, ReactNode } from 'react'
import { useFileInput, type FileInputOptions, type FileInputProps } from '../../hooks/useFileInput'
import type { WithAcceptOption } from '../../utils/accept'

export interface UploadTriggerContext {
  /** Opens the file picker. */
  open: () => void
  /** Props for a hidden `<input>`. */
  inputProps: FileInputProps
}

export interface UploadTriggerProps extends FileInputOptions {
  /** Called with the selected files. They are not checked, since `accept` only filters the picker. */
  onSelect: (files: File[]) => void
  /** Renders your button, and a hidden `<input>`. */
  children: (context: UploadTriggerContext) => ReactNode
}

/** Lets any button open the file dialog. */
export function UploadTrigger({ onSelect, children, ...options }: WithAcceptOption<UploadTriggerProps>): ReactElement {
  const input = useFileInput(options.disabled, onSelect)
  return <>{children({ open: input.open, inputProps: input.propsFor(options) })}</>
}
