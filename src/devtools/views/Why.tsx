import { Fragment, type ReactElement } from 'react'
import { displayName } from '../../utils/format'
import { toneOfState } from '../chart/fileChart'
import type { Check } from '../explain/explanation'
import type { Recorder } from '../Recorder'

function Words({ text }: { text: string }): ReactElement {
  return <p>{text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</p>
}

function CheckView({ check: { guard, holds, values } }: { check: Check }): ReactElement {
  const known = Object.entries(values).filter(([, value]) => value !== undefined)
  return (
    <div className="check">
      <p>
        Guard <code>{guard}</code> is <b>{String(holds)}</b>
      </p>
      {known.length > 0 && (
        <dl>
          {known.map(([name, value]) => (
            <Fragment key={name}>
              <dt>{name}</dt> <dd>{displayName(String(value))}</dd>{' '}
            </Fragment>
          ))}
        </dl>
      )}
    </div>
  )
}

function Contents({ recorder }: { recorder: Recorder }): ReactElement {
  const { followed, zones, faults } = recorder
  if (!followed) {
    const hint = 'No dropzone is connected. Pass `inspect` from `machine-dropzone/devtools` to one.'
    return <Words text={zones.size > 0 ? 'Add a file to watch it move through the chart.' : hint} />
  }
  const { name, state } = followed
  const { text, checks } = followed.explain()
  return (
    <>
      <h3>
        <bdi>{displayName(name)}</bdi>{' '}
        <code data-current-state={state} data-tone={toneOfState(state)}>
          {state}
        </code>
      </h3>
      {faults.stalled.has(followed) && (
        <p className="stalled">
          This panel is stalling its request.{' '}
          <button type="button" onClick={() => recorder.release(followed)}>
            Let it continue
          </button>
        </p>
      )}
      <Words key={text} text={text} />
      {checks.map((check) => (
        <CheckView key={check.guard} check={check} />
      ))}
    </>
  )
}

/** The followed file's state, and the reason for it. */
export function Why({ recorder }: { recorder: Recorder }): ReactElement {
  return (
    <div className="why" role="group" aria-label="Why" tabIndex={0}>
      <Contents recorder={recorder} />
    </div>
  )
}
