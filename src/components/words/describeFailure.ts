import type { FileMetaError, FileWithMeta } from '../../files/types'
import { sourceOf, type UploadFile } from '../../hooks/uploadFile'
import { toUploadError, UploadError } from '../../transports/UploadError'
import { detailsOf, dropzoneOfFile, settingsOf } from '../../uploader/selectors'
import type { FileRejection } from '../../utils/rules'
import { limitsOf } from '../zone/limitsOf'
import { withEnglish } from './english'
import type { Labels } from './types'

type Reason = Labels['reason']

/** For a copy of the hook's file, which has only its `error` to go by. */
function failureOf(error: Error): FileMetaError {
  const { code, message, status, body } = toUploadError(error)
  return { code, message, status, body, ...(!(error instanceof UploadError) && { cause: error }) }
}

function describeRow(file: FileWithMeta, reason: Reason): string | undefined {
  const { meta } = file
  if (!file.actorRef) return meta.error && reason(meta.error, meta)
  const { error } = detailsOf(file)
  const dropzone = dropzoneOfFile(file)
  return error && reason(error, meta, dropzone && limitsOf(settingsOf(dropzone.getSnapshot())))
}

/**
 * Why a file failed or was refused, in the words of the default rows. It takes a `fileWithMeta`, or a file or rejection
 * of the hooks, and gives `undefined` if nothing is wrong.
 */
export function describeFailure(
  file: FileWithMeta | UploadFile | FileRejection,
  labels?: Partial<Labels>,
): string | undefined {
  const { reason } = withEnglish(labels)
  if ('meta' in file) return describeRow(file, reason)
  if ('errors' in file) return file.errors.map((error) => reason(error)).join('; ') || undefined
  if (!file.error) return undefined
  const source = sourceOf(file)
  return source ? describeRow(source, reason) : reason(failureOf(file.error))
}
