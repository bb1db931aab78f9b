import type { DropzoneEffect } from './dropzoneEffect'
import { onceLoaded } from './onceLoaded'
import { whileOptionIsOn } from './whileOptionIsOn'

/** Loads the code for the wake lock, where the browser has one. */
export const keepAwake: DropzoneEffect = whileOptionIsOn('keepAwake', (dropzone) => {
  if (!globalThis.navigator?.wakeLock) return undefined
  return onceLoaded(
    import('./stayAwake').then(({ stayAwake }) => stayAwake),
    dropzone,
  )
})
