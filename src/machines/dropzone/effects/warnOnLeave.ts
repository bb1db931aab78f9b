import { listenOn } from '../../../utils/page'
import { isBusy } from '../guards'
import type { DropzoneEffect } from './dropzoneEffect'
import { whileOptionIsOn } from './whileOptionIsOn'

/** Only a busy dropzone listens, since a listener may keep the page out of the back/forward cache. */
export const warnOnLeave: DropzoneEffect = whileOptionIsOn('warnOnLeave', (dropzone) =>
  listenOn([globalThis.window], ['beforeunload'], (event: BeforeUnloadEvent) => {
    // An app may navigate when it hears that the last file is done, a step before the chart leaves `busy`.
    if (!isBusy(dropzone.getSnapshot().context)) return
    event.preventDefault()
    // Chromium before 119 looks only at this.
    event.returnValue = true
  }),
)
