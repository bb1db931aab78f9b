import type { ReactElement } from 'react'
import { eventOf, guardOf, hasTarget, nameOf, transitionsFrom } from '../chart/definition'
import { nodeOf } from '../chart/fileChart'
import type { Journey, Step } from '../Journey'

function Line({ step }: { step: Partial<Step> }): ReactElement {
  const { time, event, details, guard, target } = step
  return (
    <li>
      {time !== undefined && <span className="time">{`${(time / 1000).toFixed(2)} s `}</span>}
      <span>
        {event || <i className="faint">at once</i>}
        <span className="faint">{`${details ? ` (${details})` : ''}${guard ? ` [${guard}]` : ''}`}</span>
      </span>
      {target && <b>{` → ${target}`}</b>}
    </li>
  )
}

export function Timeline({ journey }: { journey: Journey }): ReactElement {
  const transitions = journey.hasEnded ? [] : transitionsFrom(nodeOf(journey.state))
  const possible = transitions.filter(hasTarget).map((transition) => ({
    event: eventOf(transition),
    guard: guardOf(transition),
    target: nameOf(transition.target![0]!),
  }))
  return (
    <div className="timeline" role="group" aria-label="Events" tabIndex={0}>
      <h3>Timeline, latest first</h3>
      <ol aria-label="Timeline">
        {[...journey.steps].reverse().map((step) => (
          <Line key={step.number} step={step} />
        ))}
      </ol>
      {possible.length > 0 && (
        <>
          <h3>Possible from here</h3>
          <ul aria-label="Possible from here">
            {possible.map((step, index) => (
              <Line key={index} step={step} />
            ))}
          </ul>
        </>
      )}
    </div>
  )
}
