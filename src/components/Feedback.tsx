import { useImperativeHandle, useInsertionEffect, useMemo, useState, type ReactElement, type Ref } from 'react'
import { useLatest } from '../hooks/useLatest'
import { useListeners } from '../hooks/useListeners'
import type { Listeners } from '../machines/callbacks'
import { detailsOf, isListed, isRefusal, type DropzoneActor } from '../machines/selectors'
import type { FileMeta, FileMetaError, FileStatus, FileWithMeta } from '../machines/types'
import { FileName } from './FileName'
import { IconButton } from './IconButton'
import { createSpeaker } from './speaker'
import { useZone, VISUALLY_HIDDEN, type FeedbackHandle, type Zone } from './ZoneContext'

const SHOWN_REFUSALS = 3

type Topic = `announce${'Added' | 'Uploaded' | 'Failed' | 'Cancelled' | 'Removed' | 'Refused'}`

/** Worded only when it is shown or spoken: a drop may refuse thousands, and the language may change. */
type Reason = (zone: Zone) => string

interface Notice {
  refusals: { name?: string; reason: Reason }[]
  count: number
}

const TOPICS: Partial<Record<FileStatus, Topic>> = {
  preparing: 'announceAdded',
  done: 'announceUploaded',
  error_upload_params: 'announceFailed',
  error_upload: 'announceFailed',
  exception_upload: 'announceFailed',
  aborted: 'announceCancelled',
  removed: 'announceRemoved',
}

function topicOf(file: FileWithMeta, status: FileStatus): Topic | undefined {
  if (isRefusal(status)) return 'announceRefused'
  const wasOnlyChecked = status === 'done' && detailsOf(file).percent === 0
  return wasOnlyChecked ? undefined : TOPICS[status]
}

function reasonFor(error: FileMetaError | undefined, meta?: FileMeta): Reason {
  return ({ labels, limits }) => (error ? labels.reason(error, meta, limits) : '')
}

interface Surroundings {
  dropzone: DropzoneActor
  zone: { readonly current: Zone }
  setNotice: (notice: Notice | undefined) => void
  setSpeech: (text: string) => void
}

function createFeedback({ dropzone, zone, setNotice, setSpeech }: Surroundings) {
  const speaker = createSpeaker(setSpeech)
  const neverListed = new WeakSet<FileWithMeta>()
  let notice: Notice | undefined

  function announce(topic: Topic, name: string, reason?: Reason): void {
    speaker.queue(topic, (count) => {
      const text = zone.current.labels[topic](count, name)
      const why = count === 1 && reason?.(zone.current)
      return why ? `${text}: ${why}` : text
    })
  }

  function show(name: string | undefined, reason: Reason): void {
    const { refusals = [], count = 0 } = notice ?? {}
    notice = { refusals: count < SHOWN_REFUSALS ? [...refusals, { name, reason }] : refusals, count: count + 1 }
    setNotice(notice)
  }

  function dismiss(): void {
    notice = undefined
    setNotice(undefined)
  }

  const say = (text: string): void => speaker.queue('other', () => text)

  function refuse(error: FileMetaError, name?: string): void {
    const reason = reasonFor(error)
    show(name, reason)
    if (name) announce('announceRefused', name, reason)
    else say(reason(zone.current))
  }

  function warn(name: string, text: string): void {
    show(name, () => text)
    say(text)
  }

  const listeners: Listeners = {
    batch: dismiss,
    status({ file, status }) {
      const topic = topicOf(file, status)
      if (!topic || neverListed.has(file)) return
      const { id, name } = detailsOf(file)
      const hasReason = topic === 'announceFailed' || topic === 'announceRefused'
      const reason = hasReason ? reasonFor(file.meta.error, file.meta) : undefined
      announce(topic, name, reason)
      if (reason && isRefusal(status) && !isListed(dropzone.getSnapshot(), id)) {
        neverListed.add(file)
        show(file.meta.relativePath ?? name, reason)
      }
    },
  }

  return { handle: { say, refuse, warn, dismiss }, listeners, stop: speaker.stop }
}

interface FeedbackProps {
  dropzone: DropzoneActor
  handle: Ref<FeedbackHandle>
}

/** The notice for files that get no row, and the live region for screen readers. */
export function Feedback({ dropzone, handle }: FeedbackProps): ReactElement {
  const zone = useZone()
  const { labels } = zone
  const [notice, setNotice] = useState<Notice>()
  const [speech, setSpeech] = useState('')
  const latestZone = useLatest(zone)
  const feedback = useMemo(
    () => createFeedback({ dropzone, zone: latestZone, setNotice, setSpeech }),
    [dropzone, latestZone],
  )
  useImperativeHandle(handle, () => feedback.handle, [feedback])
  useListeners(dropzone, feedback.listeners)
  useInsertionEffect(() => feedback.stop, [feedback])

  return (
    <>
      {notice && (
        <div className="dzu-notice">
          <ul>
            {notice.refusals.map(({ name, reason }, index) => (
              // oxlint-disable-next-line react/no-array-index-key -- names can repeat, and the lines never move
              <li key={index}>
                {name && <FileName name={name} />}
                <span dir="auto">{reason(zone)}</span>
              </li>
            ))}
            {notice.count > SHOWN_REFUSALS && <li>{labels.moreRefused(notice.count - SHOWN_REFUSALS)}</li>}
          </ul>
          <IconButton icon="dismiss" label={labels.dismiss} onClick={feedback.handle.dismiss} />
        </div>
      )}
      <div role="status" style={VISUALLY_HIDDEN}>
        {speech}
      </div>
    </>
  )
}
