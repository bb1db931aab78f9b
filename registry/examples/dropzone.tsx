'use client'

import type { ReactElement } from 'react'
import { Dropzone } from '@/components/ui/dropzone'

export default function DropzoneExample(): ReactElement {
  return (
    <Dropzone endpoint="/api/upload" maxFiles={10} maxFileSize={20 * 1024 ** 2} description="Up to 10 files of 20 MB" />
  )
}
