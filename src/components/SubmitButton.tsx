import type { ReactElement } from 'react'
import { useEngineSelector } from '../hooks/useEngineSelector'
import type { SubmitButtonProps } from './partProps'
import { useFocusRescue } from './useFocusRescue'
import { isBlank, useZone } from './ZoneContext'

/** The default submit button. It waits until nothing is being prepared or uploaded, and there is a file to submit. */
export function SubmitButton(props: SubmitButtonProps): ReactElement | null {
  const { engine, uploadOnSubmit } = useZone()
  const ref = useFocusRescue()
  const mustWait = useEngineSelector(
    engine,
    ({ counts }) =>
      counts.preparing + counts.inFlight > 0 || counts.succeeded + (uploadOnSubmit ? counts.ready : 0) === 0,
  )
  if (isBlank(props.content)) return null
  return (
    <div className={props.className} style={props.style}>
      <button
        ref={ref}
        type="button"
        className={props.buttonClassName}
        style={props.buttonStyle}
        disabled={props.disabled || mustWait}
        onClick={() => props.onSubmit(engine?.filesTagged('succeeded') ?? props.files)}
      >
        {props.content}
      </button>
    </div>
  )
}
