import type { ReactElement, Ref } from 'react'
import { useZone, VISUALLY_HIDDEN } from '../ZoneContext'
import type { ControlProps } from './control'

export interface StandInProps {
  inputRef: Ref<HTMLInputElement>
  control: ControlProps
  disabled: boolean
  open: () => void
}

/** A hidden control that stands for the zone: in a form, and for a label or an error while no picker is shown. */
export function StandIn({ inputRef, control, disabled, open }: StandInProps): ReactElement {
  const { labels } = useZone()
  return (
    <input
      ref={inputRef}
      style={VISUALLY_HIDDEN}
      data-stand-in=""
      tabIndex={-1}
      // Unlike `aria-label`, a title gives way to the app's own label.
      {...{ [control.id ? 'title' : 'aria-label']: labels.list }}
      autoComplete="off"
      inputMode="none"
      disabled={disabled}
      {...control}
      // A form that will not submit puts the focus here, so the keys work as they do on the picker.
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return
        event.preventDefault()
        open()
      }}
    />
  )
}
