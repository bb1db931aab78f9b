import { displayName, type FileRejection } from 'machine-dropzone'
import type { ReactElement } from 'react'

export function Refusals({ rejections }: { rejections: FileRejection[] }): ReactElement {
  return (
    <div role="alert" className="error">
      {rejections.map(({ file, errors }, index) => (
        <p key={index}>
          <bdi translate="no">{displayName(file.name)}</bdi>
          <span>{`: ${errors.map(({ message }) => message).join('; ')}`}</span>
        </p>
      ))}
    </div>
  )
}
