import { mediaKindOf } from '../../../utils/mimeType'
import { probeMedia } from '../../../utils/probeMedia'
import type { Rules } from '../rules'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Rules, 'previewTypes'>

export const probeInput: InputOf<Input> = inputOf(({ rules }) => ({ previewTypes: rules.previewTypes }))

export const probeFile: FileEffect<Input> = fileEffect(({ input: { file, previewTypes }, send }) => {
  const controller = new AbortController()
  const { signal } = controller
  void probeMedia(file, mediaKindOf(file, previewTypes) ?? 'image', signal).then((media) => {
    if (!signal.aborted) send({ type: 'probed', media: media ?? undefined })
    else if (media?.previewUrl) URL.revokeObjectURL(media.previewUrl)
  })
  return () => controller.abort()
})
