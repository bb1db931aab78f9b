'use client'

import { CheckIcon, CircleStopIcon, FileIcon, RotateCwIcon, XIcon, type LucideIcon } from 'lucide-react'
import { displayName, formatFileSize, isFileAccepted, useFilePreview } from 'machine-dropzone'
import type { UploaderInstance, UploadFile } from 'machine-dropzone'
import { useId, useState, type ComponentType, type ReactElement } from 'react'
import { UploadButton, type FocusTarget } from '@/components/ui/upload-button'
import { UploadProgress } from '@/components/ui/upload-progress'
import { canCancel, canRetry, describeStatus } from '@/lib/upload-status'
import { cn } from '@/lib/utils'

export interface UploadPreviewProps {
  item: UploadFile
}

/** A picture, or else an icon. An `<img>` runs no script, whatever the file holds. */
export function UploadPreview({ item: { file, stored } }: UploadPreviewProps): ReactElement {
  const enabled = !stored && isFileAccepted(file, 'image/*')
  const { previewUrl } = useFilePreview(file, { enabled, maxWidth: 480, maxHeight: 480 })
  const [brokenUrl, setBrokenUrl] = useState<string>()
  const url = stored?.previewUrl ?? previewUrl
  if (!url || url === brokenUrl) return <FileIcon className="size-5" />
  return <img src={url} alt={`Preview of ${displayName(file.name)}`} onError={() => setBrokenUrl(url)} />
}

interface UploadItemProps {
  item: UploadFile
  uploader: Pick<UploaderInstance, 'cancelFile' | 'retryFile' | 'removeFile'>
  fallbackFocus: FocusTarget
  /** Puts a large preview above the name. */
  isTile?: boolean
  /** Hides the buttons. */
  isLocked?: boolean
  Preview?: ComponentType<UploadPreviewProps>
  className?: string
}

/** One file of a list. Text that changes is the only child of its element, so that a page translator can follow it. */
export function UploadItem(props: UploadItemProps): ReactElement {
  const { item, uploader, fallbackFocus, isTile, isLocked, Preview = UploadPreview, className } = props
  const { id, file, status, progress, stored } = item
  const name = displayName(file.name)
  // A long name is cut at its end, so the extension is also shown by itself.
  const extension = /.\.([^.]{1,15})$/.exec(name)?.[1]
  const nameId = useId()
  const statusId = useId()

  const button = (verb: string, Icon: LucideIcon, command: (id: string) => void): ReactElement => (
    <UploadButton
      look="icon"
      title={verb}
      aria-label={`${verb} ${name}`}
      aria-describedby={statusId}
      fallbackFocus={fallbackFocus}
      onClick={() => command(id)}
    >
      <Icon />
    </UploadButton>
  )

  return (
    <li
      aria-labelledby={nameId}
      data-slot="upload-item"
      data-file-id={item.id}
      data-status={status}
      className={cn(
        'flex min-w-0 items-center gap-2 rounded-lg border border-border bg-card p-2 text-card-foreground data-[status=error]:border-destructive/50',
        isTile && 'flex-wrap content-start items-start',
        className,
      )}
    >
      <div
        data-slot="upload-preview"
        className={cn(
          'relative grid shrink-0 place-items-center overflow-hidden rounded-md bg-muted text-muted-foreground',
          '*:not-[svg]:absolute *:not-[svg]:size-full *:not-[svg]:object-cover',
          isTile ? 'aspect-video w-full' : 'size-10',
        )}
      >
        <Preview item={item} />
      </div>
      <div className="grid min-w-0 flex-1 gap-1 ps-1 wrap-anywhere">
        <p className="line-clamp-2 text-sm leading-tight font-medium">
          <bdi id={nameId} translate="no" title={name}>
            {name}
          </bdi>
        </p>
        <p className="flex flex-wrap gap-x-2 text-xs text-muted-foreground">
          {extension && (
            <bdi translate="no" className="uppercase">
              {extension}
            </bdi>
          )}
          <bdi>{formatFileSize(stored?.size ?? file.size)}</bdi>
          <span className={cn('flex items-center gap-1', status === 'error' && 'text-destructive')}>
            {status === 'success' && <CheckIcon className="size-3" />}
            <bdi id={statusId} data-slot="upload-status">
              {describeStatus(item)}
            </bdi>
          </span>
        </p>
        {status === 'uploading' && <UploadProgress label={`Progress of ${name}`} percent={progress} />}
      </div>
      {!isLocked && (
        <div className="flex">
          {canCancel(item) && button('Cancel', CircleStopIcon, uploader.cancelFile)}
          {canRetry(item) && button('Retry', RotateCwIcon, uploader.retryFile)}
          {button('Remove', XIcon, uploader.removeFile)}
        </div>
      )}
    </li>
  )
}
