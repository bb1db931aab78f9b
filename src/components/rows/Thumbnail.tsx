import type { ReactElement } from 'react'
import { Icon } from '../controls/Icon'
import type { PictureProps } from '../extras/types'
import { useZone } from '../ZoneContext'

/** An extension that is short enough to print on the icon. */
const shortExtensionOf = (name: string): string | undefined => /\.(\w{1,4})$/.exec(name)?.[1]

export function Thumbnail(props: Omit<PictureProps, 'children'>): ReactElement {
  const { Picture } = useZone().extras
  const icon = (
    <span className="dzu-previewIcon" data-extension={shortExtensionOf(props.meta.name)} aria-hidden>
      <Icon name="file" />
    </span>
  )
  return Picture ? <Picture {...props}>{icon}</Picture> : icon
}
