'use client'

import type { ReactElement } from 'react'
import { AvatarUpload } from '@/components/ui/avatar-upload'

export default function AvatarUploadExample(): ReactElement {
  return <AvatarUpload endpoint="/api/upload" />
}
