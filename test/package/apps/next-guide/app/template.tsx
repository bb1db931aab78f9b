import type { ReactNode } from 'react'
import { Status } from '@/app/Status'

// Tells when the guide's pages have hydrated.
export default function Template({ children }: { children: ReactNode }) {
  return (
    <>
      {children}
      <Status />
    </>
  )
}
