import type { ReactElement } from 'react'
import type { FileCommand } from '../machines/file/events'
import { jobOf } from '../machines/file/FileJob'
import { formatDuration } from '../utils/format'
import { IconButton } from './IconButton'
import type { PreviewProps } from './partProps'
import { ReorderHandle } from './ReorderHandle'
import { StatusText } from './StatusText'
import { Thumbnail } from './Thumbnail'
import { useZone } from './ZoneContext'

/** The default row. The file's actor says which buttons it has. */
export function Preview(props: PreviewProps): ReactElement {
  const { fileWithMeta, meta, isUpload } = props
  const { labels, uploadOnSubmit } = useZone()
  const job = jobOf(fileWithMeta)
  const name = meta.relativePath ?? meta.name
  const isInFlight = job?.is('inFlight')

  const button = (type: FileCommand['type'], isOffered: boolean | undefined, icon = type as typeof type | 'start') =>
    isOffered &&
    job?.getSnapshot().can({ type }) && (
      <IconButton icon={icon} label={labels[icon](name)} onClick={() => job.send({ type, byUser: true })} />
    )

  return (
    <div
      className={props.className}
      style={props.style}
      data-file-id={meta.id}
      data-status={meta.status}
      data-phase={meta.phase}
    >
      {job && <ReorderHandle job={job} />}
      <Thumbnail job={job} meta={meta} className={props.imageClassName} style={props.imageStyle} />
      <div className="dzu-previewBody">
        <span className={job?.is('refused') ? 'dzu-previewFileNameError' : 'dzu-previewFileName'} title={name}>
          <bdi>{name}</bdi>
        </span>
        <span className="dzu-previewDetails" title={meta.error && labels.reason(meta.error, meta)}>
          <bdi>{labels.size(meta.size)}</bdi>
          {meta.duration ? ` · ${formatDuration(meta.duration)} · ` : ' · '}
          <bdi className="dzu-previewStatus" data-error={meta.error?.code}>
            <StatusText job={job} meta={meta} isUpload={isUpload} />
          </bdi>
        </span>
      </div>
      <div className="dzu-previewStatusContainer">
        {isInFlight && <progress max={100} value={meta.percent} aria-label={name} />}
        {button('pause', true)}
        {button('resume', true)}
        {button('cancel', props.canCancel)}
        {job?.is('ready')
          ? button('restart', props.canRestart && !uploadOnSubmit, 'start')
          : button('restart', props.canRestart && !job?.is('succeeded'))}
        {/* Removing an upload would cancel it. */}
        {button('remove', props.canRemove && (props.canCancel || !isInFlight))}
      </div>
    </div>
  )
}
