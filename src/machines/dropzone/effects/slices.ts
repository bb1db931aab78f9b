import { effect, forgetsInput, type Effect } from '../../effect'
import type { DropzoneActor, DropzoneEvent } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** Milliseconds of work between chances to paint. The same task may go on to start the first uploads, and to render. */
const SLICE = 15
/** The first slice ends as soon as there are enough rows to fill the view. */
const FIRST_ROWS = 12

type Input = { dropzone: DropzoneActor; isFirst: boolean } | undefined

/** Says when the dropzone has been admitting files for long enough. A guard must not read the time. */
export const timeSlice: Effect<Input> = forgetsInput(
  effect<Input, DropzoneEvent>(({ input, send }) => {
    if (!input) return undefined
    const deadline = performance.now() + SLICE
    const enough = input.isFirst ? input.dropzone.getSnapshot().context.createdFiles + FIRST_ROWS : Infinity
    const subscription = input.dropzone.subscribe({
      next({ context }) {
        if (context.createdFiles < enough && performance.now() < deadline) return
        subscription.unsubscribe()
        send({ type: 'slice_ended' })
      },
      error() {},
    })
    return subscription.unsubscribe
  }),
)

/** A message, not a timer: hidden tabs run timers once a second at best. */
export const waitForPaint: DropzoneEffect = dropzoneEffect((_, send) => {
  const goOn = (): void => send({ type: 'painted' })
  // Jest's jsdom has no MessageChannel.
  if (!globalThis.MessageChannel) {
    const timer = setTimeout(goOn)
    return () => clearTimeout(timer)
  }
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = goOn
  port2.postMessage(0)
  return () => port1.close()
})
