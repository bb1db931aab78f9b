import type { ReactElement } from 'react'
import type { FileWithMeta } from '../../files/types'
import { useSnapshot } from '../../hooks/useSnapshot'
import { detailsOf } from '../../uploader/selectors'
import type { FieldsProps } from '../partProps'
import type { Part } from '../props'

interface Props {
  file: FileWithMeta
  /** The file's name, which tells one row's "Caption" from the next. */
  name: string
  Component: Part<FieldsProps>
}

/** The app's inputs for one file. It follows the actor with no throttle, since a late render would move the caret. */
export function Fields({ file, name, Component }: Props): ReactElement {
  const data = useSnapshot(file.actorRef!, () => detailsOf(file).data)
  return (
    <div className="dzu-previewFields" role="group" aria-label={name}>
      <Component fileWithMeta={file} data={data} setData={file.setData!} />
    </div>
  )
}
