import type { HandlerAdapter } from './adapter'
import { routeUrl } from './routeUrl'

/** How a form names a file that the handler has stored. The handler's GET serves it to the user who uploaded it. */
export function namingAt(endpoint: string): HandlerAdapter['toStored'] {
  return ({ meta }) => {
    const { id, type } = Object(meta.response)
    const href = routeUrl(endpoint, `files/${id}`)
    return { id, href, previewUrl: String(type).startsWith('image/') ? href : undefined }
  }
}
