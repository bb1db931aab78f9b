/** A callback gives the value itself, or the `Response` of a `fetch` whose JSON body is that value. */
type BackendReply<T> = T | Response | Promise<T | Response>

export interface S3CallContext {
  /** Pass it on to `fetch`. */
  signal: AbortSignal
}

export interface S3SignedRequest {
  url: string
  /** The headers that the signature covers. These are sent, and no others. */
  headers?: Record<string, string>
}

export interface S3SignedPut extends S3SignedRequest {
  key: string
  /** If given, `complete` is called after the PUT, with this as its `uploadId` and no parts. */
  confirmId?: string
  /**
   * If given, `complete` is called in the same way after a PUT that was interrupted, so that a file that did arrive is
   * not stored twice. It must then fail with status 404 unless the object is there.
   */
  probeId?: string
}

/** Names one multipart upload. */
export interface S3Upload {
  key: string
  uploadId: string
}

export interface S3Part {
  /** From 1 to 10,000. */
  partNumber: number
  etag: string
  /** In bytes. */
  size: number
}

export interface S3PartsPage {
  parts: S3Part[]
  /** S3's `NextPartNumberMarker`, while there are more pages. */
  nextPartNumberMarker?: string
}

/** The callbacks talk to your backend. Each first argument, except a `File`, can be sent there as JSON. */
export interface S3AdapterOptions<TReply = unknown> {
  /** Chooses a key and signs one PUT of the whole file. */
  signPut: (file: File, context: S3CallContext) => BackendReply<S3SignedPut>
  /** Chooses a key and creates a multipart upload. */
  createMultipart: (file: File, context: S3CallContext) => BackendReply<S3Upload>
  /** Signs the PUT of one part of `size` bytes, just before it is sent. */
  signPart: (
    part: S3Upload & { partNumber: number; size: number },
    context: S3CallContext,
  ) => BackendReply<S3SignedRequest>
  /** Lists one page of the parts that S3 holds. It must fail with status 404 when the upload is gone. */
  listParts: (page: S3Upload & { partNumberMarker?: string }, context: S3CallContext) => BackendReply<S3PartsPage>
  /**
   * Joins the parts into an object of `size` bytes. When its reply was lost and S3 has closed the upload since, it is
   * called again with no parts: succeed if the object is there, and fail with status 404 if not.
   */
  complete: (upload: S3Upload & { size: number; parts: S3Part[] }, context: S3CallContext) => BackendReply<TReply>
  /** Aborts a multipart upload, which deletes its parts. */
  abort: (upload: S3Upload, context: S3CallContext) => unknown
  /**
   * The size of a part in bytes. It is raised to at least 5 MiB, and further if the file would have over 10,000 parts.
   * @default 8 MiB
   */
  partSize?: number
  /**
   * Larger files are sent in parts. Files above 5 GiB always are, because that is S3's limit for one PUT.
   * @default 8 MiB
   */
  multipartThreshold?: number
}

/** A header given as `null` or `undefined` is left out. */
export type EndpointHeaders = Record<string, string | null | undefined>

/** For a backend such as `createS3Handler`. A callback given here replaces that one operation. */
export interface S3EndpointOptions<TReply = unknown> extends Partial<S3AdapterOptions<TReply>> {
  /**
   * The URL of your backend, such as `createS3Handler`. It may be relative, and have a query. Leave it out only if you
   * give all six callbacks.
   * @manual docs/reference/server.md
   */
  endpoint: string
  /**
   * Sent to the endpoint, and never to the bucket. A function is called with `{ file, url }` for each request. It gets
   * no `file` when an upload is deleted.
   */
  headers?: EndpointHeaders | ((request: { file?: File; url: string }) => EndpointHeaders | Promise<EndpointHeaders>)
  /**
   * Sends cookies to an endpoint on another origin.
   * @default false
   */
  withCredentials?: boolean
}

export interface S3Result<TReply = unknown> {
  /** The object's key in the bucket. */
  key: string
  /** Your backend's answer to `complete`. A small file may have none, unless the handler has an `onComplete`. */
  reply?: TReply
}
