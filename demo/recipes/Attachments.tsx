import { displayName, formatDuration, formatFileSize, useDropzone, usePaste, useUploader } from 'machine-dropzone'
import type { UploaderInstance, UploaderOptions, UploadFile } from 'machine-dropzone'
import { useId, useRef, type ReactElement, type RefObject } from 'react'
import { canRetry } from './canRetry'
import { FilePreview } from './FilePreview'
import { FleetingButton } from './FleetingButton'
import { Refusals } from './Refusals'

const statusWords = {
  pending: 'Waiting',
  uploading: 'Uploading',
  success: 'Done',
  error: 'Failed',
  cancelled: 'Cancelled',
}

interface AttachmentProps {
  item: UploadFile
  uploader: UploaderInstance
  zone: RefObject<HTMLElement | null>
}

function Attachment({ item, uploader, zone }: AttachmentProps): ReactElement {
  const { id, file, status, phase, progress, error } = item
  const name = displayName(file.name)
  const words = item.mayBeStored ? 'Cancelled, but it may have been stored' : statusWords[status]
  const nameId = useId()
  const button = (label: string, run: (id: string) => void): ReactElement => (
    <FleetingButton className="button" zone={zone} aria-label={`${label} ${name}`} onClick={() => run(id)}>
      {label}
    </FleetingButton>
  )
  return (
    <li className="tile" aria-labelledby={nameId}>
      <FilePreview file={file} />
      <bdi id={nameId} translate="no">
        {name}
      </bdi>
      <span role="status" className={error ? 'error' : 'muted'}>
        {error ? `${words}: ${error.message}` : words}
      </span>
      <progress aria-label={`Progress of ${name}`} max={100} value={error ? 0 : progress} />
      <div className="row">
        {(status === 'uploading' || phase === 'queued') && button('Cancel', uploader.cancelFile)}
        {canRetry(item) && button('Retry', uploader.retryFile)}
        {button('Remove', uploader.removeFile)}
      </div>
    </li>
  )
}

/** Takes its uploader's options as props, so that a test can hand it a fake adapter. */
export function Attachments(options: UploaderOptions): ReactElement {
  const zone = useRef<HTMLDivElement>(null)
  const uploader = useUploader(options)
  const { files, addFiles, uploadedBytes, totalBytes, secondsLeft } = uploader
  const { getRootProps, getInputProps, isDragActive } = useDropzone({ onDrop: addFiles })
  usePaste({ onPaste: addFiles })
  const timeLeft = secondsLeft ? `, ${formatDuration(Math.ceil(secondsLeft))} left` : ''

  return (
    <>
      <div {...getRootProps({ className: 'zone', 'data-active': isDragActive })} ref={zone}>
        <input {...getInputProps({ 'aria-label': 'Attachments' })} />
        Drop, paste or choose files
      </div>
      <Refusals rejections={uploader.rejections} />
      <ul className="tiles">
        {files.map((item) => (
          <Attachment key={item.id} item={item} uploader={uploader} zone={zone} />
        ))}
      </ul>
      <div className="row">
        {files.some(({ status, phase }) => status === 'pending' && !phase) && (
          <FleetingButton className="button primary" zone={zone} onClick={uploader.upload}>
            Upload
          </FleetingButton>
        )}
        <span className="muted">
          {totalBytes > 0 && `${formatFileSize(uploadedBytes)} of ${formatFileSize(totalBytes)}${timeLeft}`}
        </span>
      </div>
    </>
  )
}
