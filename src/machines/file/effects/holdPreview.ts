import { holdToken, revokeWhenUnused } from '../../../utils/lastingUrl'
import { metaTokenOf } from '../../../files/fileWithMeta'
import { fileEffect, type FileEffect } from './fileEffect'

/**
 * Owns the preview's object URL, and frees it when the file is removed or its upload is cut short. A file that was at
 * rest when its actor stopped keeps it while the app holds its `meta` or `file`: apps swap the zone for the picture.
 */
export const holdPreview: FileEffect = fileEffect(({ input: { media }, owner }) => () => {
  if (!media?.previewUrl) return
  const snapshot = owner.getSnapshot()
  const isCutShort = snapshot.hasTag('preparing') || snapshot.hasTag('inFlight') || snapshot.context.isAbandoned
  const token = snapshot.status === 'stopped' && !isCutShort ? metaTokenOf(owner) : undefined
  if (!token) return URL.revokeObjectURL(media.previewUrl)
  holdToken(snapshot.context.file, token)
  revokeWhenUnused(media.previewUrl, token)
})
