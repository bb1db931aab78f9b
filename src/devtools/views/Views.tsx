import { useSyncExternalStore, type ReactElement } from 'react'
import type { Recorder } from '../Recorder'
import { Chart } from './Chart'
import { Files } from './Files'
import { NextRequest } from './NextRequest'
import { Timeline } from './Timeline'
import { Why } from './Why'

export function Views({ recorder }: { recorder: Recorder }): ReactElement {
  useSyncExternalStore(recorder.subscribe, recorder.getVersion)
  const { followed } = recorder
  return (
    <div className="panel">
      <div className="bar">
        <h2>Upload devtools</h2>
        <NextRequest recorder={recorder} />
      </div>
      <div className="views">
        <Files recorder={recorder} />
        <Why recorder={recorder} />
        <Chart journey={followed} />
        {followed && <Timeline journey={followed} />}
      </div>
    </div>
  )
}
