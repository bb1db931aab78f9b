import { useRef, useState, type CSSProperties, type ReactElement } from 'react'
import { detailsOf } from '../machines/selectors'
import type { FileMeta, FileWithMeta } from '../machines/types'
import { Icon } from './Icon'
import { useSmallCopy } from './useSmallCopy'

const MANY_PIXELS = 2e6

interface ThumbnailProps {
  file: FileWithMeta
  meta: FileMeta
  className?: string
  style?: CSSProperties
}

export function Thumbnail({ file, meta, className, style }: ThumbnailProps): ReactElement {
  const { name, previewUrl, width = 0, height = 0 } = meta
  const [broken, setBroken] = useState<string>()
  const image = useRef<HTMLImageElement>(null)
  const isShown = previewUrl && previewUrl !== broken
  const isOwnPreview = isShown && file.actorRef && previewUrl === detailsOf(file).media?.previewUrl
  // An app that restyles the thumbnail may show it at any size.
  const hasOwnLook = className === 'dzu-previewImage' && !style
  const isLargePhoto = meta.type === 'image/jpeg' && width * height > MANY_PIXELS
  const photo = isOwnPreview && hasOwnLook && isLargePhoto ? file.file : undefined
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
