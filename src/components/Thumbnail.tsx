import { useState, type CSSProperties, type ReactElement } from 'react'
import type { FileMeta } from '../machines/types'
import { Icon } from './Icon'

interface ThumbnailProps {
  meta: FileMeta
  className?: string
  style?: CSSProperties
}

export function Thumbnail({ meta: { name, previewUrl }, className, style }: ThumbnailProps): ReactElement {
  const [broken, setBroken] = useState<string>()
  if (previewUrl && previewUrl !== broken) {
    return (
      <img
        className={className}
        style={style}
        loading="lazy"
        decoding="async"
        src={previewUrl}
        alt=""
        draggable={false}
        onError={() => setBroken(previewUrl)}
      />
    )
  }
  return (
    <span className="dzu-previewIcon" data-extension={/\.(\w{1,4})$/.exec(name)?.[1]} aria-hidden>
      <Icon name="file" />
    </span>
  )
}
