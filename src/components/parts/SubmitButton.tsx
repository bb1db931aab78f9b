import type { ReactElement } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { copyFiles, totalsOf } from '../../uploader/selectors'
import { ignoreRepeats } from '../../utils/ignoreRepeats'
import { useFocusRescue } from '../controls/useFocusRescue'
import type { SubmitButtonProps } from '../partProps'
import { isBlank, useZone } from '../ZoneContext'
import { asWholeContent } from './Content'

/** The default submit button. It waits until nothing is being prepared or uploaded, and there is a file to submit. */
export function SubmitButton(props: SubmitButtonProps): ReactElement | null {
  const { dropzone, uploadOnSubmit } = useZone()
  const ref = useFocusRescue()
  const mustWait = useDropzoneSelector(dropzone, (snapshot) => {
    const { preparing, inFlight, ready, replying, done } = totalsOf(snapshot)
    const submittable = done + replying + (uploadOnSubmit ? ready : 0)
    return preparing + inFlight > 0 || submittable === 0
  })
  if (isBlank(props.content)) return null
  const submit = (): unknown => props.onSubmit(dropzone ? copyFiles(dropzone.getSnapshot(), 'succeeded') : props.files)
  return (
    <div className={props.className} style={props.style}>
      <button
        ref={ref}
        type="button"
        className={props.buttonClassName}
        style={props.buttonStyle}
        disabled={props.disabled || mustWait}
        onClick={ignoreRepeats(submit)}
      >
        {asWholeContent(props.content)}
      </button>
    </div>
  )
}
