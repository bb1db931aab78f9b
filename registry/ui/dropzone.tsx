'use client'

import { UploadIcon } from 'lucide-react'
import type { DropzoneOptions, UploaderOptions } from 'machine-dropzone'
import { useRef, type ComponentType, type ReactElement } from 'react'
import { focusRing } from '@/components/ui/upload-button'
import { UploadItem, type UploadPreviewProps } from '@/components/ui/upload-item'
import { UploadRefusals } from '@/components/ui/upload-refusals'
import { UploadSummary } from '@/components/ui/upload-summary'
import { useUploadList } from '@/hooks/use-upload-list'
import { cn } from '@/lib/utils'

export interface DropzoneProps<TResponse = unknown, TData = unknown>
  extends UploaderOptions<TResponse, TData>, Pick<DropzoneOptions, 'disabled' | 'dropTarget'> {
  label?: string
  /** Say here which files you take, such as "PDF, up to 10 MB". */
  description?: string
  view?: 'list' | 'grid'
  /** Draws a file's preview, in place of `UploadPreview`. */
  Preview?: ComponentType<UploadPreviewProps>
  className?: string
}

/** A place to drop, paste or choose files, with a row for each. Other props are the options of `useUploader`. */
export function Dropzone<TResponse = unknown, TData = unknown>({
  label = 'Drop, paste or choose files',
  description,
  view = 'list',
  Preview,
  disabled,
  dropTarget,
  className,
  ...options
}: DropzoneProps<TResponse, TData>): ReactElement {
  const root = useRef<HTMLDivElement>(null)
  const area = useRef<HTMLDivElement>(null)
  const { uploader, intake, inputProps, rejections } = useUploadList(options, {
    disabled,
    dropTarget,
    pasteTarget: root,
    // A file that misses the area would otherwise replace the page, and end the uploads.
    preventDropOnDocument: true,
  })

  return (
    <div ref={root} data-slot="dropzone" className={cn('relative grid grid-cols-1 gap-3', className)}>
      <div
        {...intake.getRootProps()}
        ref={area}
        data-slot="dropzone-area"
        data-dragging={intake.isDragActive || undefined}
        className={cn(
          'grid cursor-pointer justify-items-center gap-1 rounded-lg border border-dashed border-input p-6 text-center text-sm transition-colors',
          'hover:bg-accent/50 aria-disabled:cursor-not-allowed aria-disabled:opacity-50 data-dragging:border-solid data-dragging:border-primary data-dragging:bg-accent/50',
          focusRing,
        )}
      >
        <input {...inputProps} />
        <span className="mb-1 grid size-10 place-items-center rounded-full bg-muted text-muted-foreground">
          <UploadIcon className="size-5" />
        </span>
        <span className="font-medium text-foreground">{label}</span>
        {description && <span className="text-muted-foreground">{description}</span>}
      </div>
      <UploadRefusals rejections={rejections} notice={intake.notice} />
      <ul
        aria-label="Files"
        className={cn(
          'grid gap-2 empty:hidden',
          view === 'grid' ? 'grid-cols-[repeat(auto-fill,minmax(min(13rem,100%),1fr))]' : 'grid-cols-1',
        )}
      >
        {uploader.files.map((item) => (
          <UploadItem
            key={item.id}
            item={item}
            uploader={uploader}
            fallbackFocus={area}
            isTile={view === 'grid'}
            isLocked={disabled}
            Preview={Preview}
          />
        ))}
      </ul>
      <UploadSummary uploader={uploader} isReading={intake.isReading} fallbackFocus={area} />
    </div>
  )
}
