import { mediaKindOf } from '../../../utils/mimeType'
import { probeMedia } from '../../../utils/probeMedia'
import { fileEffect, type FileEffect } from './fileEffect'

export const probeFile: FileEffect = fileEffect(({ input, send }) => {
  const controller = new AbortController()
  const { signal } = controller
  const kind = mediaKindOf(input.file, input.options.previewTypes) ?? 'image'
  void probeMedia(input.file, kind, signal).then((media) => {
    if (!signal.aborted) send({ type: 'probed', media })
    else if (media?.previewUrl) URL.revokeObjectURL(media.previewUrl)
  })
  return () => controller.abort()
})
