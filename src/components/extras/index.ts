export { summaryOf } from '../../uploader/summary'
export { englishDetails } from '../words/englishDetails'
export { Announcer } from './Announcer'
export { askToRemove } from './askToRemove'
export { Countdown } from './Countdown'
export { FittedName } from './FittedName'
export { Picture } from './Picture'
export { ReorderHandle } from './ReorderHandle'
export { rescueFocus } from './rescueFocus'
export { Summary } from './Summary'
export { watchRestyled } from './watchRestyled'

// So that the file chart finds its probe loaded when the first picture comes. The chart reports a failure itself.
import('../../utils/probeMedia').catch(() => {})
