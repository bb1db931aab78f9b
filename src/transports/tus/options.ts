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
  /** Where uploads are created. It may be relative to the page. */
  endpoint: string
  /**
   * Extra request headers. A function is called for each request, so it can hand out a fresh token.
   * @default none
   */
  headers?: TusHeaders | ((request: TusRequestInfo) => TusHeaders | Promise<TusHeaders>)
  /**
   * Sent as `Upload-Metadata`, merged over the default. A function also gets the file's own `data`.
   * @default { filename, filetype }, and `relativePath` for a file from a folder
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
   * When the last reply was lost, asks again with an empty PATCH, which on @tus/server runs the finish hook again. With
   * `false`, a full offset is taken as success, even if the hook failed in that lost reply.
   * @default true
   */
  confirmFinish?: boolean
}

/** For hosts where the app's backend creates the upload, and so sets its metadata too. */
export interface UploadUrlOptions extends Omit<TusAdapterOptions, 'endpoint' | 'metadata'> {
  /** Gives the URL of a new upload of `file.size` bytes. It is not called to resume one. */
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
