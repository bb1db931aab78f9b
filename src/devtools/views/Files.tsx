import { useState, type ReactElement } from 'react'
import { displayName } from '../../utils/format'
import { formatNumber } from '../../utils/intl'
import { toneOfState } from '../chart/fileChart'
import type { Journey } from '../Journey'
import type { Recorder } from '../Recorder'
import type { Zone } from '../Zone'

/** How many more of a dropzone's files are drawn at a time. */
const PAGE = 50

const count = (amount: number, noun: string): string => `${formatNumber(amount)} ${noun}${amount === 1 ? '' : 's'}`

const listedStateOf = ({ refusal, state }: Journey): string => refusal ?? state

function summaryOf({ state, context }: Zone): string {
  if (!context) return state
  return `${state}, ${count(context.list.rows.size, 'file')} listed, ${count(context.slots.inUse, 'slot')} in use`
}

function FileButton({ journey, recorder }: { journey: Journey; recorder: Recorder }): ReactElement {
  const { id, name } = journey
  const state = listedStateOf(journey)
  return (
    <button type="button" aria-current={journey === recorder.followed} onClick={() => recorder.follow(id)}>
      <bdi>{displayName(name)}</bdi>{' '}
      <code data-tone={toneOfState(state)}>
        {recorder.faults.stalled.has(journey) ? 'stalled by this panel' : state}
      </code>
    </button>
  )
}

function ZoneFiles({ zone, recorder, search }: { zone: Zone; recorder: Recorder; search: string }): ReactElement {
  const [limit, setLimit] = useState(PAGE)
  const found = [...zone.files.values()].filter((journey) =>
    `${journey.name} ${listedStateOf(journey)}`.toLowerCase().includes(search),
  )
  const shown = found.filter((journey, index) => index < limit || journey === recorder.followed)
  return (
    <div role="group" aria-label={zone.name}>
      <h3>{zone.name}</h3>
      <p className="faint">{summaryOf(zone) + (search && `; ${formatNumber(found.length)} found`)}</p>
      <ul>
        {shown.map((journey) => (
          <li key={journey.id}>
            <FileButton journey={journey} recorder={recorder} />
          </li>
        ))}
      </ul>
      {shown.length < found.length && (
        <button type="button" className="more" onClick={() => setLimit(limit + PAGE)}>
          {`Show more (${formatNumber(found.length - shown.length)} left)`}
        </button>
      )}
    </div>
  )
}

export function Files({ recorder }: { recorder: Recorder }): ReactElement {
  const [search, setSearch] = useState('')
  const label = 'Find by name or state'
  return (
    <div className="files" role="group" aria-label="Files">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {[...recorder.zones].map((zone) => (
        <ZoneFiles key={zone.name} zone={zone} recorder={recorder} search={search.trim().toLowerCase()} />
      ))}
    </div>
  )
}
