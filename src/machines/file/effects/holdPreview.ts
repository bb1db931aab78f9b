import { fileEffect, type FileEffect } from './fileEffect'

/** Owns the preview's object URL, and frees it when the file is removed or its actor is stopped. */
export const holdPreview: FileEffect = fileEffect(({ input: { media } }) => () => {
  if (media?.previewUrl) URL.revokeObjectURL(media.previewUrl)
})
