import type { EndpointHeaders } from '../s3/types'

export interface EndpointOptions {
  /** The URL of your `createUploadHandler`. It may be relative, and have a query. */
  endpoint: string
  /**
   * Sent to the endpoint, and never to a bucket. A function is called with `{ url }` for each request, which may carry
   * several files.
   */
  headers?: EndpointHeaders | ((request: { url: string }) => EndpointHeaders | Promise<EndpointHeaders>)
  /**
   * Sends cookies to an endpoint on another origin.
   * @default false
   */
  withCredentials?: boolean
}
