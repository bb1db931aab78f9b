import { report } from '../../../utils/callApp'
import { IS_DEVELOPMENT } from '../../../utils/development'
import { mediaKindOf } from '../../../utils/mimeType'
import { probeMedia } from '../../../utils/probeMedia'
import { fileEffect, type FileEffect } from './fileEffect'

/** Milliseconds to wait for the probe's code. The file then goes on like one that the browser cannot decode. */
const LOAD_PATIENCE = 10_000

/** Many zones never get a picture, a sound or a video. Apps' tests, which may fake timers, get the probe at once. */
async function loadProbe(): Promise<typeof probeMedia> {
  return IS_DEVELOPMENT ? probeMedia : (await import('../../../utils/probeMedia')).probeMedia
}

export const probeFile: FileEffect = fileEffect(({ input, send }) => {
  const controller = new AbortController()
  const { signal } = controller
  const kind = mediaKindOf(input.file, input.options.previewTypes) ?? 'image'
  const timer = setTimeout(() => send({ type: 'probed' }), LOAD_PATIENCE)
  void loadProbe()
    .finally(() => clearTimeout(timer))
    .then((probe) => probe(input.file, kind, signal), report)
    .then((media) => {
      if (!signal.aborted) send({ type: 'probed', media: media ?? undefined })
      else if (media?.previewUrl) URL.revokeObjectURL(media.previewUrl)
    })
  return () => controller.abort()
})
