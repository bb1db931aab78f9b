// What a zone works without. Production builds load it on demand, since many visitors never add a file. Development
// builds have it at once, so that an app's tests wait for nothing.
import { summaryOf } from '../../uploader/summary'
import { IS_DEVELOPMENT } from '../../utils/development'
import { Announcer } from '../extras/Announcer'
import { askToRemove } from '../extras/askToRemove'
import { Countdown } from '../extras/Countdown'
import { FittedName } from '../extras/FittedName'
import { Picture } from '../extras/Picture'
import { ReorderHandle } from '../extras/ReorderHandle'
import { rescueFocus } from '../extras/rescueFocus'
import { Summary } from '../extras/Summary'
import type { Extras } from '../extras/types'
import { watchRestyled } from '../extras/watchRestyled'
import { englishDetails } from '../words/englishDetails'
import { englishLimits } from '../words/englishLimits'
import { onDemand, type UseModule } from './onDemand'

export const useExtras: UseModule<Extras> = /* @__PURE__ */ onDemand<Extras>(
  () => import('../extras/index'),
  IS_DEVELOPMENT
    ? {
        Announcer,
        Countdown,
        FittedName,
        Picture,
        ReorderHandle,
        Summary,
        askToRemove,
        rescueFocus,
        watchRestyled,
        summaryOf,
        englishDetails,
      }
    : undefined,
)

interface LimitWords {
  englishLimits: typeof englishLimits
}

/** Only a zone that has limits needs the words for them. */
export const useLimitWords: UseModule<LimitWords> = /* @__PURE__ */ onDemand<LimitWords>(
  () => import('../words/englishLimits'),
  IS_DEVELOPMENT ? { englishLimits } : undefined,
)
