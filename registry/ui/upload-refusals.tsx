'use client'

import { describeFailure, displayName, type FileRejection } from 'machine-dropzone'
import type { ReactElement } from 'react'
import { cn } from '@/lib/utils'

/** A dropped folder can bring thousands. */
const MOST_NAMED = 5

interface UploadRefusalsProps {
  rejections: FileRejection[]
  notice?: string
  className?: string
}

/** Names each refused file, with the reason. It stays in the page while empty, so that screen readers hear it fill. */
export function UploadRefusals({ rejections, notice, className }: UploadRefusalsProps): ReactElement {
  const unnamed = rejections.length - MOST_NAMED
  return (
    <div
      role="alert"
      data-slot="upload-refusals"
      className={cn('grid gap-1 text-sm wrap-anywhere text-destructive empty:absolute', className)}
    >
      {rejections.slice(0, MOST_NAMED).map((rejection, index) => (
        <p key={index} dir="auto">
          <bdi translate="no" className="font-medium">
            {displayName(rejection.file.name)}
          </bdi>
          <span>{`: ${describeFailure(rejection)}`}</span>
        </p>
      ))}
      {unnamed > 0 && <p>{`And ${unnamed} more`}</p>}
      {notice && <p>{notice}</p>}
    </div>
  )
}
