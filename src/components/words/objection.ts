import { FETCH_FAILED } from '../../transports/reply'
import { messageOf } from '../../transports/UploadError'
import type { ZoneLabels } from './types'

/** What `beforeRemove` threw, in the app's own words if it has any. */
export function objectionOf(thrown: unknown, labels: ZoneLabels): string {
  const message = messageOf(thrown)
  const isAppsOwn = typeof (Object(thrown).message ?? thrown) === 'string' && !FETCH_FAILED.test(message)
  return isAppsOwn ? message : labels.reason({ code: 'adapter', message })
}
