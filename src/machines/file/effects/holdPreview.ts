import { holdToken, revokeWhenUnused } from '../../../utils/lastingUrl'
import { metaTokenOf } from '../../../files/fileWithMeta'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = { url: string }

export const previewInput: InputOf<Input> = inputOf(({ media }) => ({ url: media!.previewUrl! }))

/**
 * Owns the preview's object URL, and frees it when the file is removed or its upload is cut short. A file that was at
 * rest when its actor stopped keeps it while the app holds its `meta` or `file`: apps swap the zone for the picture.
 */
export const holdPreview: FileEffect<Input> = fileEffect(({ input: { url, owner } }) => () => {
  const snapshot = owner.getSnapshot()
  const isCutShort = snapshot.hasTag('preparing') || snapshot.hasTag('inFlight') || snapshot.context.isAbandoned
  const token = snapshot.status === 'stopped' && !isCutShort ? metaTokenOf(owner) : undefined
  if (!token) return URL.revokeObjectURL(url)
  holdToken(snapshot.context.file, token)
  revokeWhenUnused(url, token)
})
