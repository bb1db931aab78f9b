import { memo, type ReactElement } from 'react'
import { useFileChanges } from '../../hooks/useFileChanges'
import type { PreviewProps } from '../partProps'
import type { Part } from '../props'

export interface RowProps extends PreviewProps {
  Component: Part<PreviewProps>
  /** Changes when the app renders, since the app's own part may read anything that it closes over. */
  appRender?: object
}

/** Subscribes one preview to its own file actor, so that progress renders nothing else. */
export const Row = /* @__PURE__ */ memo(function Row({ Component, appRender: _, ...props }: RowProps): ReactElement {
  useFileChanges(props.fileWithMeta)
  // A copy, so that a memoised part sees the change.
  return <Component {...props} meta={{ ...props.fileWithMeta.meta }} />
})
