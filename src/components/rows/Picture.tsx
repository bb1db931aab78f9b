import { useRef, useState, type CSSProperties, type ReactNode } from 'react'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import { detailsOf } from '../../uploader/selectors'
import type { FileMeta, FileWithMeta } from '../../files/types'
import { hasOurStyles } from '../parts/watchRestyled'
import { useSmallCopy } from './useSmallCopy'

export interface PictureProps {
  file: FileWithMeta
  meta: FileMeta
  className?: string
  style?: CSSProperties
  /** What to show if there is no picture. */
  children: ReactNode
}

const MANY_PIXELS = 2_000_000

/**
 * The stylesheet's own `max-height`. react-dropzone-uploader sizes a picture by that property, so CSS written for it
 * sets another, and expects the picture to grow to it.
 */
const OWN_MAX_HEIGHT = '9999px'

export function Picture({ file, meta, className, style, children }: PictureProps): ReactNode {
  const { previewUrl, width = 0, height = 0 } = meta
  const [broken, setBroken] = useState<string>()
  const image = useRef<HTMLImageElement>(null)
  const isShown = previewUrl && previewUrl !== broken
  const isOwnPreview = isShown && file.actorRef && previewUrl === detailsOf(file).media?.previewUrl
  const [isRestyled, setRestyled] = useState(false)
  const measure = (): void => {
    const picture = image.current
    if (!picture?.matches('.dzu-previewImage')) return
    setRestyled(hasOurStyles(picture) && getComputedStyle(picture).maxHeight !== OWN_MAX_HEIGHT)
  }
  useLayoutEffect(measure, [isShown, className, style?.maxHeight])
  // An app that restyles the thumbnail may show it at any size.
  const hasOwnLook = className === 'dzu-previewImage' && !style && !isRestyled
  const isLargePhoto = meta.type === 'image/jpeg' && width * height > MANY_PIXELS
  const photo = isOwnPreview && hasOwnLook && isLargePhoto ? file.file : undefined
  const copy = useSmallCopy(photo, image)
  const usesCopy = photo !== undefined && copy !== null
  if (!isShown) return children
  return (
    <img
      ref={image}
      className={className}
      style={style}
      data-restyled={isRestyled || undefined}
      loading="lazy"
      decoding="async"
      src={usesCopy ? copy : previewUrl}
      alt=""
      draggable={false}
      // A portal's element may have joined the page since.
      onLoad={measure}
      onError={() => setBroken(previewUrl)}
    />
  )
}
