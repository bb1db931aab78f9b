import type { ReactElement, ReactNode } from 'react'
import { askToRemove } from '../../uploader/createUploader'
import { awaitsConsent, dropzoneOfFile, isTagged } from '../../uploader/selectors'
import type { FileCommand, FileMeta } from '../../files/types'
import { displayName, formatDuration } from '../../utils/format'
import { IconButton } from '../controls/IconButton'
import type { PreviewProps } from '../partProps'
import type { Limits } from '../words/types'
import { useZone } from '../ZoneContext'
import { canRetryHelp } from './canRetryHelp'
import { CopyNote } from './CopyNote'
import { Fields } from './Fields'
import { FileName } from './FileName'
import { ReorderHandle } from './ReorderHandle'
import { StatusText } from './StatusText'
import { Thumbnail } from './Thumbnail'

/** Programs for react-dropzone-uploader may keep a text or a flag of their own in `meta.error`. */
function withShownError({ meta, fileWithMeta }: PreviewProps): FileMeta {
  if (meta.error === undefined || meta.error?.message) return meta
  return { ...meta, error: fileWithMeta.actorRef?.getSnapshot().context.error }
}

/** The limit that a person would hold this file's size against. */
function limitFor(
  { status, error }: FileMeta,
  { minSizeBytes, maxSizeBytes, maxTotalBytes }: Limits,
): number | undefined {
  return status === 'error_file_size' ? error?.limit : (maxSizeBytes ?? maxTotalBytes ?? minSizeBytes)
}

/** The default row. The file's actor says which buttons it has. */
export function Preview(props: PreviewProps): ReactElement {
  const { fileWithMeta: file, isUpload } = props
  const meta = withShownError(props)
  const zone = useZone()
  const { labels, limits, uploadOnSubmit, openPicker, FieldsComponent } = zone
  const { actorRef } = file
  const name = displayName(meta.relativePath ?? meta.name)
  const isInFlight = isTagged(file, 'inFlight')
  const needsFile = isTagged(file, 'needsFile')
  const hasHalted = needsFile || meta.phase === 'paused'
  const percent = meta.phase === 'processing' ? meta.processPercent : meta.percent
  const limit = limitFor(meta, limits)
  const facts = [
    meta.duration && formatDuration(meta.duration),
    hasHalted && meta.percent >= 1 && labels.uploading(Math.floor(meta.percent)),
    meta.processPercent !== undefined && labels.uploading(Math.floor(meta.processPercent)),
  ]

  function press(type: FileCommand['type']): void {
    const beforeRemove = type === 'remove' && zone.callbacks?.current.beforeRemove
    if (beforeRemove) askToRemove(dropzoneOfFile(file), file, beforeRemove)
    else actorRef!.send({ type, byUser: true })
  }

  function button(type: FileCommand['type'], isOffered: boolean, icon: typeof type | 'start' = type): ReactNode {
    if (!isOffered || !actorRef?.getSnapshot().can({ type })) return null
    return (
      <IconButton
        icon={icon}
        label={labels[icon](name)}
        aria-disabled={(type === 'remove' && awaitsConsent(file)) || undefined}
        data-text={type === 'cancel' ? labels.cancelText : undefined}
        onClick={() => press(type)}
      />
    )
  }

  return (
    <div
      className={props.className}
      style={props.style}
      data-file-id={meta.id}
      data-status={meta.status}
      data-phase={meta.phase}
    >
      {actorRef && <ReorderHandle file={file} />}
      <Thumbnail file={file} meta={meta} className={props.imageClassName} style={props.imageStyle} />
      <div className="dzu-previewBody">
        <span
          className={isTagged(file, 'refused') ? 'dzu-previewFileNameError' : 'dzu-previewFileName'}
          title={name}
          translate="no"
        >
          <FileName name={name} href={meta.stored?.href} />
        </span>
        <span className="dzu-previewDetails" title={meta.error && labels.reason(meta.error, meta, limits)}>
          <bdi>{(limit && labels.sizeByLimit?.(meta.size, limit)) || labels.size(meta.size)}</bdi>
          <span>{['', ...facts.filter(Boolean), ''].join(' · ')}</span>
          <StatusText file={file} meta={meta} isUpload={isUpload} />
          <CopyNote status={meta.copyStatus} />
        </span>
      </div>
      <div className="dzu-previewStatusContainer">
        {(isInFlight || needsFile) && <progress max={100} value={percent} aria-label={name} translate="no" />}
        {needsFile && openPicker && <IconButton icon="pick" label={labels.pickAgain(name)} onClick={openPicker} />}
        {button('pause', true)}
        {button('resume', true)}
        {button('cancel', props.canCancel)}
        {isTagged(file, 'ready')
          ? button('restart', props.canRestart && !uploadOnSubmit, 'start')
          : button('restart', props.canRestart && canRetryHelp(file))}
        {/* Removing an upload would cancel it. */}
        {button('remove', props.canRemove && (props.canCancel || !isInFlight))}
      </div>
      {FieldsComponent && actorRef && !isTagged(file, 'refused') && (
        <Fields file={file} name={name} Component={FieldsComponent} />
      )}
    </div>
  )
}
