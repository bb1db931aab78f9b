import type { UploadAdapter } from '../adapter'
import { isSuccess, parseBody } from '../reply'
import { replyText, sendRequest } from '../sendRequest'
import { asResponseUrl, runReplyCheck, type ReplyCheck } from './checkReply'

type LowerCaseMethod = 'delete' | 'get' | 'head' | 'options' | 'patch' | 'post' | 'put'
export type UploadMethod = LowerCaseMethod | Uppercase<LowerCaseMethod>

export interface UploadParams {
  /** Where to send the file. */
  url: string
  /**
   * The HTTP method.
   * @default 'POST'
   */
  method?: UploadMethod
  /** Replaces the form. For a raw PUT, pass the file itself. */
  body?: XMLHttpRequestBodyInit
  /** Other form fields, which are sent before the file. */
  fields?: Record<string, string | Blob>
  /**
   * The form field for the file. A file from a folder is sent with its `relativePath` as its name.
   * @default 'file'
   */
  fieldName?: string
  /** Added to the default, `X-Requested-With: XMLHttpRequest`. Set a header to `null` to leave it out. */
  headers?: Record<string, string | null>
  /**
   * Sends cookies to another origin.
   * @default false
   */
  withCredentials?: boolean
  /**
   * Called for each 2xx reply, and can be async. Throw to fail the file, as for a sign-in page with the status 200.
   * @manual docs/reference/requests.md#checkreply
   */
  checkReply?: ReplyCheck
  /** Values to add to the file's `meta`. */
  meta?: object
}

interface XhrHooks {
  /** The name that the form gives the file, where it is not the file's own. */
  fileName: string | undefined
  onOpen: (xhr: XMLHttpRequest) => void
  /** The reply's headers say that the server took the file. Its body may still be on its way. */
  onAccepted: () => void
}

const HEADERS_RECEIVED = 2

function buildForm(file: File, { fields, fieldName = 'file' }: UploadParams, fileName = file.name): FormData {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields ?? {})) form.append(name, value)
  form.append(fieldName, file, fileName)
  return form
}

/** The transport behind `getUploadParams`. */
export function xhrAdapter(params: UploadParams, hooks: XhrHooks): UploadAdapter {
  const { url, method = 'POST', headers, withCredentials, checkReply } = params
  const overridesDefault = Object.keys(headers ?? {}).some((name) => name.toLowerCase() === 'x-requested-with')
  return async (file, { signal, onProgress }) => {
    const requestedUrl = checkReply && asResponseUrl(url)
    const xhr = await sendRequest({
      url,
      method: method.toUpperCase(),
      headers: overridesDefault ? headers : { 'X-Requested-With': 'XMLHttpRequest', ...headers },
      body: params.body ?? buildForm(file, params, hooks.fileName),
      withCredentials,
      signal,
      onSent: (share) => onProgress(share * 100),
      onOpen(request) {
        hooks.onOpen(request)
        request.addEventListener('readystatechange', () => {
          if (request.readyState === HEADERS_RECEIVED && isSuccess(request.status) && !checkReply) hooks.onAccepted()
        })
      },
    })
    const body = parseBody(replyText(xhr))
    if (checkReply) await runReplyCheck(checkReply, requestedUrl, xhr, body)
    return body
  }
}
