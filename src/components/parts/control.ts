import { createContext, type AriaAttributes } from 'react'
import type { MachineDropzoneProps } from '../props'

/** What ties a control to its label and its error. */
export type ControlProps = AriaAttributes & { id?: string }

/** For the default input. It is apart from the zone's context, so that a new error renders no row. */
export const ControlContext = /* @__PURE__ */ createContext<ControlProps>({})

export function controlPropsIn(props: MachineDropzoneProps): ControlProps {
  const isForControl = ([name, value]: [string, unknown]): boolean =>
    (name === 'id' || name.startsWith('aria-')) && value != null
  return Object.fromEntries(Object.entries(props).filter(isForControl))
}

/** The first of these that takes the focus. The picker may be hidden, and an app's own may be `display: none`. */
export function focusControl(root: HTMLElement | null, standIn: HTMLElement | null): void {
  const picker = root?.querySelector<HTMLElement>('input[type=file]:not(.dzu-previewFields *)')
  for (const control of [picker, standIn, root]) {
    control?.focus()
    if (control?.matches(':focus')) return
  }
}
