import type { ReactElement } from 'react'

export function UploadProgress({ label, percent }: { label: string; percent: number }): ReactElement {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.floor(percent)}
      data-slot="upload-progress"
      className="h-1 overflow-hidden rounded-full bg-primary/20"
    >
      <div
        className="h-full bg-primary motion-safe:transition-[width] forced-colors:bg-[Highlight]"
        style={{ width: `${percent}%` }}
      />
    </div>
  )
}
