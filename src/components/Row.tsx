import { useSelector } from '@xstate/react'
import { memo, type ReactElement } from 'react'
import type { AnyActorRef } from 'xstate'
import { jobOf } from '../machines/file/FileJob'
import type { PreviewProps } from './partProps'
import type { Part } from './props'

export interface RowProps extends PreviewProps {
  Component: Part<PreviewProps>
  /** Changes when the app renders, since the app's own part may read anything that it closes over. */
  appRender?: object
}

const whole = <T,>(snapshot: T): T => snapshot

/** Subscribes one preview to its own file actor, so that progress renders nothing else. */
export const Row = /* @__PURE__ */ memo(function Row({ Component, appRender: _, ...props }: RowProps): ReactElement {
  useSelector(jobOf(props.fileWithMeta) as unknown as AnyActorRef, whole)
  // A copy, so that a memoised part sees the change.
  return <Component {...props} meta={{ ...props.fileWithMeta.meta }} />
})
