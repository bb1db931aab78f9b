import type { ReactElement } from 'react'
import { Isolated, type ColorScheme } from './Isolated'
import type { Recorder } from './Recorder'
import { FollowedRow } from './views/FollowedRow'
import { Views } from './views/Views'

/** The panel within a page, filling its parent. The manual's site shows it, in a production build too. */
export function Panel({ recorder, colorScheme }: { recorder: Recorder; colorScheme?: ColorScheme }): ReactElement {
  return (
    <Isolated colorScheme={colorScheme} onPage={<FollowedRow recorder={recorder} />}>
      <Views recorder={recorder} />
    </Isolated>
  )
}
