'use client'

import { displayName, formatDuration, formatFileSize, type UploaderInstance } from 'machine-dropzone'
import type { ReactElement } from 'react'
import { UploadButton, type FocusTarget } from '@/components/ui/upload-button'
import { describeStatus, hasStopped, waitsForStart } from '@/lib/upload-status'
import { cn } from '@/lib/utils'

interface UploadSummaryProps {
  uploader: Pick<UploaderInstance, 'files' | 'upload' | 'uploadedBytes' | 'totalBytes' | 'secondsLeft'>
  /** A dropped folder is being read. */
  isReading?: boolean
  fallbackFocus: FocusTarget
}

/** The list's totals. Screen readers hear its counts, since a live region in each row would never fall silent. */
export function UploadSummary({ uploader, isReading, fallbackFocus }: UploadSummaryProps): ReactElement {
  const { files, upload, uploadedBytes, totalBytes, secondsLeft } = uploader
  const uploaded = files.filter(({ status }) => status === 'success')
  const stopped = files.filter(hasStopped)
  const lastStopped = stopped[stopped.length - 1]
  const counts = files.length > 0 ? `${uploaded.length} of ${files.length} uploaded` : 'No files'
  const timeLeft = secondsLeft ? `, ${formatDuration(Math.ceil(secondsLeft))} left` : ''

  return (
    <div
      data-slot="upload-summary"
      className={cn(
        'flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted-foreground',
        files.length === 0 && !isReading && 'sr-only',
      )}
    >
      <p role="status">
        <bdi>{isReading ? 'Reading the folder' : counts}</bdi>
        {lastStopped && (
          <span className="sr-only">{`. ${displayName(lastStopped.file.name)}: ${describeStatus(lastStopped)}`}</span>
        )}
      </p>
      {totalBytes > 0 && (
        <bdi data-slot="upload-bytes">{`${formatFileSize(uploadedBytes)} of ${formatFileSize(totalBytes)}${timeLeft}`}</bdi>
      )}
      {files.some(waitsForStart) && (
        <UploadButton look="outline" className="ms-auto" fallbackFocus={fallbackFocus} onClick={upload}>
          Upload
        </UploadButton>
      )}
    </div>
  )
}
