'use client'

import { CameraIcon, UserIcon } from 'lucide-react'
import { compressImage, formatFileSize, imageDimensions, useFilePreview, useUploader } from 'machine-dropzone'
import type { DropzoneOptions, UploaderOptions, UploadFile } from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import { useId, useRef, type ReactElement } from 'react'
import { focusRing, UploadButton } from '@/components/ui/upload-button'
import { UploadProgress } from '@/components/ui/upload-progress'
import { UploadRefusals } from '@/components/ui/upload-refusals'
import { useFileIntake } from '@/hooks/use-file-intake'
import { canCancel, canRetry, describeStatus } from '@/lib/upload-status'
import { cn } from '@/lib/utils'

const TYPES = ['image/jpeg', 'image/png', 'image/webp']
const checkDimensions = imageDimensions({ minWidth: 128, minHeight: 128, maxWidth: 10_000, maxHeight: 10_000 })

type FixedOptions = 'uploader' | 'autoUpload' | 'multiple' | 'maxFiles' | 'overflow'

export interface AvatarUploadProps<TResponse = unknown, TData = unknown>
  extends Omit<UploaderOptions<TResponse, TData>, FixedOptions>, Pick<DropzoneOptions, 'disabled' | 'dropTarget'> {
  label?: string
  /** Change it along with `accept` or `validator`. */
  description?: string
  className?: string
}

/** A new picture is shown once it has left the editor. The old one stays behind it until it is stored. */
function pictureToShow(files: UploadFile[]): UploadFile | undefined {
  const edited = files.filter(({ phase }) => phase !== 'editing')
  return edited.find(({ status }) => status !== 'success') ?? edited[0]
}

function describe(picture: UploadFile): string {
  return picture.status === 'success' ? `Saved, at ${formatFileSize(picture.file.size)}.` : describeStatus(picture)
}

/** One picture, which the user crops. It is scaled down and uploaded. Other props are the options of `useUploader`. */
export function AvatarUpload<TResponse = unknown, TData = unknown>({
  label = 'Profile picture',
  description = 'JPEG, PNG or WebP, at least 128 pixels a side.',
  accept = TYPES,
  validator = checkDimensions,
  disabled,
  dropTarget,
  className,
  ...options
}: AvatarUploadProps<TResponse, TData>): ReactElement {
  const root = useRef<HTMLDivElement>(null)
  const area = useRef<HTMLDivElement>(null)
  const id = useId()
  const uploader = useUploader<TResponse, TData>({
    editor: imageEditor({ shape: 'round' }),
    transform: compressImage({ maxWidth: 512, maxHeight: 512 }),
    ...options,
    autoUpload: true,
    maxFiles: 1,
    overflow: 'replace-when-done',
  })
  // These rules see the picture as it was picked. The uploader's see it cropped and scaled.
  const intake = useFileIntake({
    accept,
    validator,
    multiple: false,
    disabled,
    dropTarget,
    pasteTarget: root,
    preventDropOnDocument: true,
    onDrop: (files) => uploader.addFiles(files),
  })
  const picture = pictureToShow(uploader.files)
  const { previewUrl } = useFilePreview(picture?.file, { enabled: !picture?.stored })
  const url = picture?.stored ? (picture.stored.previewUrl ?? picture.stored.url) : previewUrl

  const button = (text: string, command: (id: string) => void): ReactElement => (
    <UploadButton key={text} look="outline" fallbackFocus={area} onClick={() => command(picture!.id)}>
      {text}
    </UploadButton>
  )

  return (
    <div
      ref={root}
      role="group"
      aria-labelledby={`${id}-label`}
      data-slot="avatar-upload"
      data-status={picture?.status}
      className={cn('relative grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-4 gap-y-3', className)}
    >
      <div
        {...intake.getRootProps()}
        ref={area}
        aria-label={picture ? 'Change the picture' : 'Choose a picture'}
        aria-describedby={`${id}-status`}
        data-slot="avatar-upload-area"
        data-dragging={intake.isDragActive || undefined}
        className={cn(
          'relative grid size-20 cursor-pointer place-items-center rounded-full border border-input bg-muted text-muted-foreground transition-colors',
          'hover:border-ring aria-disabled:cursor-not-allowed aria-disabled:opacity-50 data-dragging:ring-2 data-dragging:ring-primary',
          focusRing,
        )}
      >
        <input {...intake.getInputProps()} />
        {url ? (
          <img
            src={url}
            alt=""
            draggable={false}
            className={cn(
              'absolute size-full rounded-full object-cover',
              picture?.status !== 'success' && 'opacity-50',
            )}
          />
        ) : (
          <UserIcon className="size-8" />
        )}
        <span className="absolute -end-1 -bottom-1 grid size-7 place-items-center rounded-full border border-input bg-background text-foreground">
          <CameraIcon className="size-4" />
        </span>
      </div>
      <div className="grid gap-1 text-sm wrap-anywhere">
        <p id={`${id}-label`} className="font-medium text-foreground">
          {label}
        </p>
        <p id={`${id}-status`} role="status" className={picture?.error ? 'text-destructive' : 'text-muted-foreground'}>
          <bdi>{picture && !picture.stored ? describe(picture) : description}</bdi>
        </p>
        {picture?.status === 'uploading' && (
          <UploadProgress label="Progress of the picture" percent={picture.progress} />
        )}
        {picture && !disabled && (
          <div className="mt-1 flex flex-wrap gap-2">
            {canRetry(picture) && button('Try again', uploader.retryFile)}
            {button(canCancel(picture) ? 'Cancel' : 'Remove', uploader.removeFile)}
          </div>
        )}
      </div>
      <UploadRefusals
        className="col-span-full"
        rejections={[...intake.rejections, ...uploader.rejections]}
        notice={intake.notice}
      />
    </div>
  )
}
