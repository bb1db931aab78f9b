import { IS_DEVELOPMENT } from '../../../utils/development'
import { inspectDropzone } from '../../../inspection/feed'
import type { DropzoneEffect } from './dropzoneEffect'
import { onceLoaded } from './onceLoaded'
import { whileOptionIsOn } from './whileOptionIsOn'

/** Attaches the `inspect` option. Few apps use it in production, so there it loads on demand and joins a moment late. */
export const feedInspector: DropzoneEffect = whileOptionIsOn('inspect', (dropzone) => {
  if (IS_DEVELOPMENT) return inspectDropzone(dropzone)
  return onceLoaded(
    import('../../../inspection/feed').then((inspection) => inspection.inspectDropzone),
    dropzone,
  )
})
