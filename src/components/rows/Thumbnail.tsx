import type { ReactElement } from 'react'
import { Icon } from '../controls/Icon'
import { Picture, type PictureProps } from './Picture'

/** An extension that is short enough to print on the icon. */
const shortExtensionOf = (name: string): string | undefined => /\.(\w{1,4})$/.exec(name)?.[1]

export function Thumbnail(props: Omit<PictureProps, 'children'>): ReactElement {
  return (
    <Picture {...props}>
      <span className="dzu-previewIcon" data-extension={shortExtensionOf(props.meta.name)} aria-hidden>
        <Icon name="file" />
      </span>
    </Picture>
  )
}
