import { useRef, useState, type CSSProperties, type ReactElement } from 'react'
import type { FileJob } from '../machines/file/FileJob'
import type { FileMeta } from '../machines/types'
import { Icon } from './Icon'
import { useSmallCopy } from './useSmallCopy'

const MANY_PIXELS = 2e6

interface ThumbnailProps {
  job?: FileJob
  meta: FileMeta
  className?: string
  style?: CSSProperties
}

export function Thumbnail({ job, meta, className, style }: ThumbnailProps): ReactElement {
  const { name, previewUrl, width, height } = meta
  const [broken, setBroken] = useState<string>()
  const image = useRef<HTMLImageElement>(null)
  const isShown = previewUrl && previewUrl !== broken
  // An app that restyles the thumbnail may show it at any size.
  const isOurs = isShown && previewUrl === job?.objectUrl && className === 'dzu-previewImage' && !style
  const photo = !!isOurs && meta.type === 'image/jpeg' && width! * height! > MANY_PIXELS && job.fileWithMeta.file
  const copy = useSmallCopy(photo, image)
  if (isShown) {
    return (
      <img
        ref={image}
        className={className}
        style={style}
        loading="lazy"
        decoding="async"
        src={photo && copy !== null ? copy : previewUrl}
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
