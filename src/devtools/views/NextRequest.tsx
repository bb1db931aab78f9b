import type { ReactElement } from 'react'
import { FAULTS, type Fault } from '../Faults'
import type { Recorder } from '../Recorder'

export function NextRequest({ recorder }: { recorder: Recorder }): ReactElement {
  const { next } = recorder.faults
  return (
    <label className="next-request" data-set={next}>
      The next request
      <select value={next ?? ''} onChange={({ target }) => recorder.setFault((target.value as Fault) || undefined)}>
        <option value="">is sent as usual</option>
        {Object.entries(FAULTS).map(([fault, words]) => (
          <option key={fault} value={fault}>
            {words}
          </option>
        ))}
      </select>
    </label>
  )
}
