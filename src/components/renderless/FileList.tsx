import type { ReactElement, ReactNode } from 'react'
import type { UploadFile } from '../../hooks/uploadFile'
import { useFilePreview } from '../../hooks/useFilePreview'
import { mimeTypeOf } from '../../utils/mimeType'

export interface FileListItemContext<TResponse = unknown, TData = unknown> {
  /** One of `files`. */
  file: UploadFile<TResponse, TData>
  /** The URL of an image's preview, or a stored file's `previewUrl`. */
  preview: string | null
  /** The preview is being made. */
  isPreviewLoading: boolean
  /** Calls `onRemove` for this file. */
  remove: () => void
  /** Calls `onRetry` for this file. */
  retry: () => void
  /** Calls `onCancel` for this file. */
  cancel: () => void
}

export interface FileListProps<TResponse = unknown, TData = unknown> {
  /** The `files` of `useUploader`. */
  files: readonly UploadFile<TResponse, TData>[]
  /** Renders one file. */
  children: (context: FileListItemContext<TResponse, TData>) => ReactNode
  /** Usually the hook's `removeFile`. */
  onRemove?: (id: string) => void
  /** Usually the hook's `retryFile`. */
  onRetry?: (id: string) => void
  /** Usually the hook's `cancelFile`. */
  onCancel?: (id: string) => void
  /**
   * With `false`, no previews are made.
   * @default true
   */
  previewEnabled?: boolean
  /**
   * Scales previews down to this width in pixels.
   * @default no limit
   */
  previewMaxWidth?: number
  /**
   * Scales previews down to this height in pixels.
   * @default no limit
   */
  previewMaxHeight?: number
}

type ItemProps<TResponse, TData> = Omit<FileListProps<TResponse, TData>, 'files'> & {
  file: UploadFile<TResponse, TData>
}

function Item<TResponse, TData>({
  file,
  children,
  previewEnabled = true,
  ...props
}: ItemProps<TResponse, TData>): ReactElement {
  // A stored file, and one listed again after a reload, has a name but no content.
  const hasContent = !file.stored && file.phase !== 'needs_file' && file.file.size > 0
  const { previewUrl, isLoading } = useFilePreview(file.file, {
    enabled: previewEnabled && hasContent && mimeTypeOf(file.file).startsWith('image/'),
    maxWidth: props.previewMaxWidth,
    maxHeight: props.previewMaxHeight,
  })
  return (
    <>
      {children({
        file,
        preview: (previewEnabled && file.stored?.previewUrl) || previewUrl,
        isPreviewLoading: isLoading,
        remove: () => props.onRemove?.(file.id),
        retry: () => props.onRetry?.(file.id),
        cancel: () => props.onCancel?.(file.id),
      })}
    </>
  )
}

/** Calls its child for each file of `useUploader`, with a preview and commands bound to that file. */
export function FileList<TResponse = unknown, TData = unknown>({
  files,
  ...props
}: FileListProps<TResponse, TData>): ReactElement {
  return (
    <>
      {files.map((file) => (
        <Item key={file.id} file={file} {...props} />
      ))}
    </>
  )
}
