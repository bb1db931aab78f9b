import { holdWakeLock } from '../../../utils/wakeLock'
import type { DropzoneActor, DropzoneSnapshot } from '../types'
import { during, type DropzoneEffect } from './dropzoneEffect'

/** Such a file waits for the person, who may have put the phone down. */
const waitsForPerson = (state: string): boolean => state === 'uploading.paused' || state === 'preparing.editing'

/** Keeps the screen on while some file of a busy dropzone gets on by itself. Returns the function that ends that. */
function stayAwake(dropzone: DropzoneActor): () => void {
  const waiting = new Set<string>()
  let release: (() => void) | undefined

  function noteFile({ context, state }: { context: { id: string }; state?: string }): void {
    if (state === undefined) return
    if (waitsForPerson(state)) waiting.add(context.id)
    else waiting.delete(context.id)
  }

  function follow({ context: { totals, intake } }: DropzoneSnapshot): void {
    const unfinished = intake.arriving + totals.preparing + totals.inFlight + totals.replying
    if (unfinished > waiting.size) release ??= holdWakeLock()
    else {
      release?.()
      release = undefined
    }
  }

  dropzone.getSnapshot().context.list.entries.values().forEach(noteFile)
  follow(dropzone.getSnapshot())
  const subscriptions = [dropzone.on('file_changed', noteFile), dropzone.subscribe({ next: follow, error() {} })]
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe()
    release?.()
  }
}

export const keepAwake: DropzoneEffect = during(
  ({ options }) => options.keepAwake && globalThis.navigator?.wakeLock,
  stayAwake,
)
