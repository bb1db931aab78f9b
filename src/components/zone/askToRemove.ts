import type { FileWithMeta } from '../../files/types'
import { FETCH_FAILED } from '../../transports/reply'
import { messageOf } from '../../transports/UploadError'
import type { Reach } from '../ZoneContext'

/** `beforeRemove` may delete on the server, so a second click must not ask it again. */
const beingAsked = /* @__PURE__ */ new WeakSet<FileWithMeta>()

/** Removes a file for the person, unless the app's `beforeRemove` objects. */
export async function askToRemove(file: FileWithMeta, { labels, callbacks, feedback }: Reach): Promise<void> {
  if (beingAsked.has(file)) return
  beingAsked.add(file)
  feedback?.current?.dismiss()
  try {
    if ((await callbacks?.current.beforeRemove?.(file)) !== false) file.remove()
  } catch (thrown) {
    const message = messageOf(thrown)
    const isAppsOwn = typeof (Object(thrown).message ?? thrown) === 'string' && !FETCH_FAILED.test(message)
    feedback?.current?.warn(file.meta.name, isAppsOwn ? message : labels.reason({ code: 'adapter', message }))
  }
  beingAsked.delete(file)
}
