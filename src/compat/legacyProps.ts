const CURRENT_NAMES = {
  FileInputComponent: 'InputComponent',
  FilePreviewComponent: 'PreviewComponent',
  DropzoneContentComponent: 'LayoutComponent',
  instructions: 'dropzoneContent',
  withFilesInstructions: 'dropzoneWithFilesContent',
  fileInputText: 'inputContent',
  fileInputWithFilesText: 'inputWithFilesContent',
  submitButtonText: 'submitButtonContent',
} as const

type CurrentProps = { [Name in (typeof CURRENT_NAMES)[keyof typeof CURRENT_NAMES]]?: unknown }

/** The prop names of react-dropzone-uploader 1. Each has the type of the prop in `Props` that replaced it. */
export interface LegacyProps<Props extends CurrentProps> {
  /** @deprecated Use `InputComponent`. */
  FileInputComponent?: Props['InputComponent']
  /** @deprecated Use `PreviewComponent`. */
  FilePreviewComponent?: Props['PreviewComponent']
  /** @deprecated Use `LayoutComponent`. */
  DropzoneContentComponent?: Props['LayoutComponent']
  /** @deprecated Use `dropzoneContent`. */
  instructions?: Props['dropzoneContent']
  /** @deprecated Use `dropzoneWithFilesContent`. */
  withFilesInstructions?: Props['dropzoneWithFilesContent']
  /** @deprecated Use `inputContent`. */
  fileInputText?: Props['inputContent']
  /** @deprecated Use `inputWithFilesContent`. */
  fileInputWithFilesText?: Props['inputWithFilesContent']
  /** @deprecated Use `submitButtonContent`. */
  submitButtonText?: Props['submitButtonContent']
}

/** Where both names are given, the current one wins. */
export function withCurrentNames<Props extends CurrentProps>(props: Props): Props {
  const renamed: Record<string, unknown> = { ...props }
  for (const [oldName, currentName] of Object.entries(CURRENT_NAMES)) {
    if (renamed[currentName] === undefined) renamed[currentName] = renamed[oldName]
  }
  return renamed as Props
}
