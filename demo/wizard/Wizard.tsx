import { useMachine } from '@xstate/react'
import { useEffect, useRef, type MouseEvent, type ReactElement } from 'react'
import { ignoreRepeats, MachineDropzone, usePaste } from 'machine-dropzone'
import { ServerSwitches } from '../ServerSwitches'
import { DetailsFields, Review, SentFiles, StepList } from './parts'
import { wizardMachine } from './wizardMachine'

/** For each state, its place in the list of steps, its heading, and the event of its main button. */
const SCREENS = {
  details: { step: 0, heading: 'What are you sending?', main: 'next' },
  files: { step: 1, heading: 'Attach your files', main: 'next' },
  review: { step: 2, heading: 'Check before you send', main: 'send' },
  sending: { step: 3, heading: 'Sending…', main: 'cancel' },
  incomplete: { step: 3, heading: 'Not every file was sent', main: 'retry' },
  finished: { step: 4, heading: 'Everything has arrived', main: 'start_over' },
} as const

const LABELS = { next: 'Next', send: 'Send', cancel: 'Cancel', retry: 'Try again', start_over: 'Start over' }

const WAYS_ON = 'You can add a file to send it now, or remove the rest to finish without them.'

export function Wizard(): ReactElement {
  const [snapshot, send] = useMachine(wizardMachine)
  const { details, counts } = snapshot.context
  const dropzone = snapshot.children.dropzone!
  const screen = typeof snapshot.value === 'string' ? snapshot.value : snapshot.value.delivery
  const { step, heading, main } = SCREENS[screen]
  const tally = `${counts.done} of ${counts.done + counts.failed + counts.cancelled + counts.remaining} sent.`
  const takesFiles = screen === 'files' || screen === 'incomplete'
  usePaste({ enabled: takesFiles, onPaste: (files) => dropzone.send({ type: 'add', files }) })

  // The pressed button may be gone, so each new screen takes the focus. The first leaves it at the top of the page.
  const headingRef = useRef<HTMLHeadingElement>(null)
  const shown = useRef({ screen, dropzone })
  useEffect(() => {
    if (shown.current.screen !== screen || shown.current.dropzone !== dropzone) headingRef.current?.focus()
    shown.current = { screen, dropzone }
  }, [screen, dropzone])

  // The second click of a double click would land on a button of the next screen.
  const sendOnClick = (type: typeof main | 'back') =>
    ignoreRepeats((event: MouseEvent) => {
      event.preventDefault()
      send({ type })
    })

  return (
    <>
      <form className="card stack wizard" aria-labelledby="wizard-heading">
        <StepList current={step} />
        <h2 id="wizard-heading" ref={headingRef} tabIndex={-1}>
          {heading}
        </h2>

        {screen === 'details' && (
          <DetailsFields details={details} onChange={(edited) => send({ type: 'edit', details: edited })} />
        )}
        {screen === 'files' && (
          <>
            <p className="muted">Add at least one. Remove any that shows an error.</p>
            <MachineDropzone uploader={dropzone} canRestart={false} preventDropOnDocument />
          </>
        )}
        {screen === 'review' && <Review details={details} files={dropzone.getSnapshot().context.files} />}
        {snapshot.matches('delivery') && (
          <>
            <p className="muted">{screen === 'incomplete' ? `${tally} ${WAYS_ON}` : tally}</p>
            <MachineDropzone uploader={dropzone} disabled={!takesFiles} preventDropOnDocument />
          </>
        )}
        {screen === 'finished' && <p className="muted">{`${tally} The server’s receipts are below.`}</p>}

        <div className="row">
          {snapshot.can({ type: 'back' }) && (
            <button className="button" type="button" onClick={sendOnClick('back')}>
              Back
            </button>
          )}
          <button
            className={main === 'cancel' ? 'button' : 'button primary'}
            disabled={!snapshot.can({ type: main })}
            onClick={sendOnClick(main)}
          >
            {LABELS[main]}
          </button>
          {main !== 'start_over' && (
            <button className="button start-over" type="button" onClick={sendOnClick('start_over')}>
              Start over
            </button>
          )}
        </div>
      </form>
      <div className="card">
        <ServerSwitches />
      </div>
      <SentFiles key={dropzone.sessionId} dropzone={dropzone} />
    </>
  )
}
