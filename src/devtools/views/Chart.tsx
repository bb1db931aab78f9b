import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react'
import { Diagram } from '../chart/Diagram'
import { layOutFileChart } from '../chart/fileChart'
import type { Journey } from '../Journey'

/** Scrolls the frame alone. `scrollIntoView` would also move the app's page. */
function centreCurrentState(frame: HTMLElement): void {
  const state = frame.querySelector('.state[data-visit=now] > rect')?.getBoundingClientRect()
  if (!state) return
  const { left, right, top, bottom } = frame.getBoundingClientRect()
  if (state.left < left || state.right > right) frame.scrollLeft += (state.left + state.right - left - right) / 2
  if (state.top < top || state.bottom > bottom) frame.scrollTop += (state.top + state.bottom - top - bottom) / 2
}

export function Chart({ journey }: { journey: Journey | undefined }): ReactElement {
  const [chart] = useState(layOutFileChart)
  const frame = useRef<HTMLDivElement>(null)
  const latestStep = journey?.steps.at(-1)
  // Among many busy files, most redraws change nothing of this one's chart.
  const diagram = useMemo(
    () => <Diagram chart={chart} trail={journey} label="The states of a file, and the transitions between them" />,
    // oxlint-disable-next-line react/exhaustive-deps -- a journey changes in place, with each step
    [chart, journey, latestStep],
  )
  useEffect(() => centreCurrentState(frame.current!), [journey, journey?.state])
  return (
    <div className="chart" ref={frame} role="group" aria-label="Chart" tabIndex={0}>
      {diagram}
    </div>
  )
}
