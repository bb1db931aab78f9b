import { routeUrl } from '../routeUrl'
import type { S3EndpointOptions } from './types'

export interface EndpointCall {
  operation: string
  input: unknown
  file: File | undefined
  signal: AbortSignal
}

/** One operation, in the wire format of `createS3Handler`. */
export async function postToEndpoint(
  { endpoint = '', headers: given, withCredentials }: Partial<S3EndpointOptions>,
  { operation, input, file, signal }: EndpointCall,
): Promise<Response> {
  const url = routeUrl(endpoint, operation)
  const appHeaders = typeof given === 'function' ? await given({ file, url }) : given
  const headers = new Headers({ Accept: 'application/json' })
  for (const [name, value] of Object.entries(appHeaders ?? {})) {
    if (value !== null && value !== undefined) headers.set(name, value)
  }
  headers.set('Content-Type', 'application/json')
  const credentials = withCredentials ? 'include' : 'same-origin'
  return fetch(url, { method: 'POST', headers, body: JSON.stringify(input), credentials, signal })
}
