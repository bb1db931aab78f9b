import { displayName } from 'machine-dropzone'
import type { ReactElement } from 'react'
import { fileMachine } from 'machine-dropzone/machines'
import { nameOf } from '../../src/devtools/chart/definition'
import { Diagram } from '../../src/devtools/chart/Diagram'
import { layOut } from '../../src/devtools/chart/layout'
import type { Recorder } from './Recorder'
import { useJourney } from './useJourney'
import './diagram.css'
import './liveChart.css'

const chart = layOut(fileMachine.root)
const OFFERED_FILES = 50

/** `?inspector=/path` names a page of this site to open in place of Stately's. */
function inspectorUrl(): string {
  const path = new URLSearchParams(location.search).get('inspector')
  return path === null ? 'https://stately.ai/inspect' : `${location.origin}/${path.replace(/^\//, '')}`
}

interface LiveChartProps {
  recorder: Recorder
  selectedId: string | undefined
  onSelect: (id: string) => void
}

export function LiveChart({ recorder, selectedId, onSelect }: LiveChartProps): ReactElement {
  const { all, journey, state } = useJourney(recorder, selectedId)
  const offered = all.filter((each, index) => each === journey || index >= all.length - OFFERED_FILES)

  return (
    <section className="card stack live-chart" aria-labelledby="chart-title">
      <div className="row">
        <h2 id="chart-title">The file’s statechart</h2>
        {journey && (
          <select
            className="field"
            aria-label="File to follow"
            value={journey.id}
            onChange={({ target }) => onSelect(target.value)}
          >
            {offered.map(({ id, name }) => (
              <option key={id} value={id} translate="no">
                {displayName(name)}
              </option>
            ))}
          </select>
        )}
        <button
          className="button"
          title="Sends file names, sizes and states to stately.ai"
          onClick={() => recorder.openInspector(inspectorUrl())}
        >
          Open the Stately inspector
        </button>
      </div>
      <p className="muted" data-current-state={state && nameOf(state)}>
        {state ? (
          <>
            <code>{nameOf(state)}</code> <span>{state.description}</span>
          </>
        ) : (
          'Add a file to watch it move. Turn on the slow server to see each step.'
        )}
      </p>
      <div className="chart-frame" tabIndex={0} role="group" aria-label="Diagram">
        <Diagram chart={chart} trail={journey} label="The states of a file, and the transitions between them" />
      </div>
    </section>
  )
}
