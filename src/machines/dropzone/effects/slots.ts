import { during, onDemand, type DropzoneEffect } from './dropzoneEffect'

/** Until its code has loaded, the automatic limit stays at its lowest. */
export const tuneConcurrency: DropzoneEffect = during(
  ({ options }) => options.concurrency === 'auto',
  onDemand('concurrency', async () => (await import('./autoConcurrency')).autoConcurrency),
)

export const endHold: DropzoneEffect = during(
  ({ slots }) => slots.isOnHold,
  (_, send) => queueMicrotask(() => send({ type: 'hold_ended' })),
)
