import { holdWakeLock } from '../../../utils/wakeLock'
import type { DropzoneContext } from '../types'
import { during, type DropzoneEffect } from './dropzoneEffect'

/** A file that is paused or in the editor waits for the person, who may have put the phone down. */
function getsOnByItself({ intake, totals }: DropzoneContext): boolean {
  return intake.arriving + totals.preparing + totals.inFlight + totals.replying > totals.waitingForPerson
}

export const keepAwake: DropzoneEffect = during(
  (context) => context.options.keepAwake && globalThis.navigator?.wakeLock && getsOnByItself(context),
  holdWakeLock,
)
