import { displayName } from 'machine-dropzone'
import type { ReactElement } from 'react'
import type { AnyTransitionDefinition } from 'xstate'
import { eventOf, guardOf, hasTarget, nameOf, ownTransitions, withAncestors } from '../../src/devtools/chart/definition'
import type { Recorder } from './Recorder'
import { useJourney } from './useJourney'

function TransitionLine({ transition }: { transition: AnyTransitionDefinition }): ReactElement {
  const guard = guardOf(transition)
  const target = transition.target?.[0]
  return (
    <li title={transition.description}>
      <span translate="no">
        {eventOf(transition) || <i className="muted">at once</i>} {guard && <span className="muted">[{guard}]</span>}
      </span>{' '}
      {target && <b translate="no">→ {nameOf(target)}</b>}
    </li>
  )
}

export function Transitions({
  recorder,
  selectedId,
}: {
  recorder: Recorder
  selectedId?: string
}): ReactElement | null {
  const { journey, state } = useJourney(recorder, selectedId)
  if (!journey || !state) return null
  const possible = withAncestors(state).flatMap(ownTransitions).filter(hasTarget)
  return (
    <section className="card transitions" aria-labelledby="transitions-title">
      <h2 id="transitions-title">
        Transitions of <bdi translate="no">{displayName(journey.name)}</bdi>
      </h2>
      <h3 id="taken-title">Taken, latest first</h3>
      <ol aria-labelledby="taken-title" tabIndex={0}>
        {journey.steps.toReversed().map(({ number, transition }) => (
          <TransitionLine key={number} transition={transition} />
        ))}
      </ol>
      {possible.length > 0 && (
        <>
          <h3 id="possible-title">Possible from here</h3>
          <ul aria-labelledby="possible-title" tabIndex={0}>
            {possible.map((transition, index) => (
              <TransitionLine key={index} transition={transition} />
            ))}
          </ul>
        </>
      )}
    </section>
  )
}
