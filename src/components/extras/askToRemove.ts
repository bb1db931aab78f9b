import type { FileWithMeta } from '../../machines/types'
import { messageOf } from '../../transports/UploadError'
import type { Reach } from './types'

/** `beforeRemove` may delete on the server, so a second click must not ask it again. */
const beingAsked = /* @__PURE__ */ new WeakSet<FileWithMeta>()

/** Removes a file for the person, unless the app's `beforeRemove` objects. */
export async function askToRemove(file: FileWithMeta, { callbacks, feedback }: Reach): Promise<void> {
  if (beingAsked.has(file)) return
  beingAsked.add(file)
  feedback?.current?.dismiss()
  try {
    if ((await callbacks?.current.beforeRemove?.(file)) !== false) file.remove()
  } catch (thrown) {
    feedback?.current?.warn(file.meta.name, messageOf(thrown))
  }
  beingAsked.delete(file)
}
