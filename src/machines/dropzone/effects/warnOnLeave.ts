import { listenOn } from '../../../utils/page'
import { isBusy } from '../guards'
import { during, type DropzoneEffect } from './dropzoneEffect'

/** Only a busy dropzone listens, since a listener may keep the page out of the back/forward cache. */
export const warnOnLeave: DropzoneEffect = during(
  ({ options }) => options.warnOnLeave,
  (dropzone) =>
    listenOn([globalThis.window], ['beforeunload'], (event: BeforeUnloadEvent) => {
      // An app may navigate when it hears that the last file is done, a step before the chart leaves `busy`.
      if (!isBusy(dropzone.getSnapshot().context)) return
      event.preventDefault()
      // Chromium before 119 looks only at this.
      event.returnValue = true
    }),
)
