import { displayName } from 'machine-dropzone'
import { useEffect, useState, type ReactElement } from 'react'
import type { ActorRefFrom, SnapshotFrom } from 'xstate'
import type { dropzoneMachine } from 'machine-dropzone/machines'
import { Receipts, type Receipt } from '../Receipts'
import type { Details } from './wizardMachine'

type FileRefs = SnapshotFrom<typeof dropzoneMachine>['context']['files']

const STEPS = ['Details', 'Files', 'Review', 'Send']
const SHOWN_RECEIPTS = 5

export function StepList({ current }: { current: number }): ReactElement {
  return (
    <ol className="steps" aria-label="Steps">
      {STEPS.map((name, index) => (
        <li key={name} aria-current={index === current ? 'step' : undefined} data-reached={index <= current}>
          {name}
        </li>
      ))}
    </ol>
  )
}

export function DetailsFields(props: { details: Details; onChange: (details: Details) => void }): ReactElement {
  const { details, onChange } = props
  return (
    <>
      <label>
        Title
        <input
          className="field"
          required
          value={details.title}
          onChange={({ target }) => onChange({ ...details, title: target.value })}
        />
      </label>
      <label>
        <span>
          Notes <span className="muted">(optional)</span>
        </span>
        <textarea
          className="field"
          rows={3}
          value={details.notes}
          onChange={({ target }) => onChange({ ...details, notes: target.value })}
        />
      </label>
    </>
  )
}

export function Review({ details, files }: { details: Details; files: FileRefs }): ReactElement {
  return (
    <dl className="review">
      <dt>Title</dt>
      <dd>{details.title}</dd>
      <dt>Notes</dt>
      <dd>{details.notes.trim() || 'None'}</dd>
      <dt>Files</dt>
      {files
        .map((file) => file.getSnapshot().context)
        .map(({ id, name }) => (
          <dd key={id}>
            <bdi translate="no">{displayName(name)}</bdi>
          </dd>
        ))}
    </dl>
  )
}

/** The server's replies, which come with the `status` events that the dropzone emits. */
export function SentFiles({ dropzone }: { dropzone: ActorRefFrom<typeof dropzoneMachine> }): ReactElement {
  const [receipts, setReceipts] = useState<Receipt[]>([])
  useEffect(() => {
    const subscription = dropzone.on('status', ({ file, status }) => {
      const receipt = file.meta.response as Receipt
      if (status === 'done') setReceipts((older) => [receipt, ...older].slice(0, SHOWN_RECEIPTS))
    })
    return () => subscription.unsubscribe()
  }, [dropzone])
  return <Receipts receipts={receipts} />
}
