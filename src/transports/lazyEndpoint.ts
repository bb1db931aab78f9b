// All that a page has of `endpoint` until the first file is sent.
import type { AnyAdapter, HandlerAdapter } from './adapter'
import type { EndpointOptions } from './endpoint/options'
import { namingAt } from './namingAt'
import { UploadError } from './UploadError'

/** Kept, since even a loaded module is a task away, and the files of one drop must find each other. */
let loading: Promise<{ createAdapter: (options: EndpointOptions) => HandlerAdapter }> | undefined

async function adapterFor(endpoint: string): Promise<HandlerAdapter> {
  loading ??= import('./endpoint/createAdapter').catch((cause: unknown) => {
    loading = undefined
    throw new UploadError('network', `machine-dropzone: the code for \`endpoint\` could not be loaded: ${cause}`, {
      cause,
    })
  })
  return (await loading).createAdapter({ endpoint })
}

export function lazyEndpointAdapter(endpoint: string): AnyAdapter {
  const upload = async (...given: Parameters<HandlerAdapter>) => (await adapterFor(endpoint))(...given)
  const methods: Pick<HandlerAdapter, keyof HandlerAdapter> = {
    discard: async (checkpoint) => (await adapterFor(endpoint)).discard(checkpoint),
    renew: async (ids) => (await adapterFor(endpoint)).renew(ids),
    toStored: namingAt(endpoint),
  }
  return Object.assign(upload, methods)
}
