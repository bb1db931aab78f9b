import type { DropzoneEffect } from './dropzoneEffect'
import { onceLoaded } from './onceLoaded'
import { whileOptionIsOn } from './whileOptionIsOn'

/** Loads the code for `concurrency: 'auto'`. Without it, the limit stays at 6. */
export const tuneConcurrency: DropzoneEffect = whileOptionIsOn(
  'concurrency',
  (dropzone) =>
    onceLoaded(
      import('../concurrency/autoConcurrency').then(({ autoConcurrency }) => autoConcurrency),
      dropzone,
    ),
  (concurrency) => concurrency === 'auto',
)
