import { useEffect, useRef, type ReactElement } from 'react'
import { createPortal } from 'react-dom'
import { mount, type ColorScheme } from './mount'
import type { Recorder } from './Recorder'
import { FollowedRow } from './views/FollowedRow'
import { Views } from './views/Views'

/** The panel within a page, filling its parent. The manual's site shows it, in a production build too. */
export function Panel({ recorder, colorScheme }: { recorder: Recorder; colorScheme?: ColorScheme }): ReactElement {
  const place = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const render = (host: Element): ReactElement => (
      <>
        <Views recorder={recorder} />
        {createPortal(<FollowedRow recorder={recorder} />, host)}
      </>
    )
    return mount(place.current!, render, colorScheme)
  }, [recorder, colorScheme])
  return <div ref={place} style={{ height: '100%' }} />
}
