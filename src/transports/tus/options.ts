export type TusHeaders = Record<string, string | null | undefined>
export type TusMetadata = Record<string, string>

/** Says which request the headers are for. */
export interface TusRequestInfo {
  /** A DELETE has none, since it may be sent after a reload. */
  file: File | undefined
  /** The endpoint, or the upload's URL, which the server chose and may be on another host. */
  url: string
}

export interface TusAdapterOptions<TData = unknown> {
  /** The URL at which the server creates uploads, unless you pass `uploadUrl`. It may be relative to the page. */
  endpoint: string
  /**
   * Extra request headers. A function is called with `{ file, url }` for each request.
   * @manual docs/reference/tus.md#headers
   */
  headers?: TusHeaders | ((request: TusRequestInfo) => TusHeaders | Promise<TusHeaders>)
  /**
   * Sent as `Upload-Metadata`, merged over the default. A function also gets `{ data }`.
   * @default `{ filename, filetype }`, and `relativePath` for a file from a folder
   */
  metadata?: TusMetadata | ((file: File, context: { data?: TData }) => TusMetadata | Promise<TusMetadata>)
  /**
   * The most bytes in one request. Set it only where the server or a proxy limits or buffers bodies.
   * @default Infinity
   */
  chunkSize?: number
  /**
   * Sends cookies to another origin.
   * @default false
   */
  withCredentials?: boolean
  /**
   * Asks the server again when the last reply is lost, which can run its finish hook twice. With `false`, the file is
   * then done, even if the hook failed.
   * @default true
   * @manual docs/reference/tus.md#finish-hooks
   */
  confirmFinish?: boolean
}

/** For hosts where the app's backend creates the upload, and so sets its metadata too. */
export interface UploadUrlOptions extends Omit<TusAdapterOptions, 'endpoint' | 'metadata'> {
  /**
   * Returns the URL of a new upload that your backend has created. No metadata is sent then.
   * @manual docs/reference/tus.md#uploadurl
   */
  uploadUrl: (file: File) => string | Promise<string>
  endpoint?: undefined
}

export type TusOptions = (TusAdapterOptions & { uploadUrl?: undefined }) | UploadUrlOptions

export function checkOptions(options: Partial<TusOptions> | undefined): void {
  const { endpoint, uploadUrl, chunkSize = Infinity } = options ?? {}
  if (uploadUrl === undefined) {
    if (typeof endpoint !== 'string' || !endpoint) {
      throw new TypeError(
        'tusAdapter needs `endpoint`: the URL at which the tus server creates uploads. If your backend creates them, give `uploadUrl`.',
      )
    }
  } else if (endpoint !== undefined) {
    throw new TypeError('tusAdapter takes `endpoint` or `uploadUrl`, not both.')
  } else if (typeof uploadUrl !== 'function') {
    throw new TypeError("tusAdapter's `uploadUrl` must be a function that gives a new upload's URL for each file.")
  }
  if (!(chunkSize === Infinity || (Number.isInteger(chunkSize) && chunkSize > 0))) {
    throw new RangeError(`tusAdapter's \`chunkSize\` must be a whole number of bytes above 0, not ${chunkSize}.`)
  }
}
