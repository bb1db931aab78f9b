import { useImperativeHandle, useInsertionEffect, useMemo, useState, type ReactElement, type Ref } from 'react'
import { useLatest } from '../hooks/useLatest'
import { useListeners } from '../hooks/useListeners'
import type { Listeners } from '../machines/callbacks'
import { detailsOf, isListed, isRefusal, type DropzoneActor } from '../machines/selectors'
import type { FileMetaError, FileStatus, FileWithMeta } from '../machines/types'
import { IconButton } from './IconButton'
import type { ZoneLabels } from './words/types'
import { createSpeaker } from './speaker'
import { VISUALLY_HIDDEN } from './ZoneContext'

const SHOWN_REFUSALS = 3

export interface FeedbackHandle {
  /** Tells of something that was not added. */
  refuse: (error: FileMetaError, name?: string) => void
  say: (text: string) => void
}

type Topic = `announce${'Added' | 'Uploaded' | 'Failed' | 'Cancelled' | 'Removed' | 'Refused'}`

interface Notice {
  refusals: { name?: string; reason: string }[]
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

interface Surroundings {
  dropzone: DropzoneActor
  labels: { readonly current: ZoneLabels }
  setNotice: (notice: Notice | undefined) => void
  setSpeech: (text: string) => void
}

function createFeedback({ dropzone, labels, setNotice, setSpeech }: Surroundings) {
  const speaker = createSpeaker(setSpeech)
  const neverListed = new WeakSet<FileWithMeta>()
  let notice: Notice | undefined

  const reasonOf = ({ meta }: FileWithMeta): string | undefined => meta.error && labels.current.reason(meta.error, meta)

  function announce(topic: Topic, name: string, reason?: string): void {
    speaker.queue(topic, (count) => {
      const text = labels.current[topic](count, name)
      return count === 1 && reason ? `${text}: ${reason}` : text
    })
  }

  function show(name: string | undefined, reason: string): void {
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
    const reason = labels.current.reason(error)
    show(name, reason)
    if (name) announce('announceRefused', name, reason)
    else say(reason)
  }

  const listeners: Listeners = {
    batch: dismiss,
    status({ file, status }) {
      const topic = topicOf(file, status)
      if (!topic || neverListed.has(file)) return
      const { id, name } = detailsOf(file)
      const reason = topic === 'announceFailed' || topic === 'announceRefused' ? reasonOf(file) : undefined
      announce(topic, name, reason)
      if (isRefusal(status) && !isListed(dropzone.getSnapshot(), id)) {
        neverListed.add(file)
        show(file.meta.relativePath ?? name, reason ?? '')
      }
    },
  }

  return { handle: { say, refuse }, listeners, dismiss, stop: speaker.stop }
}

interface FeedbackProps {
  dropzone: DropzoneActor
  labels: ZoneLabels
  handle: Ref<FeedbackHandle>
}

/** The notice for files that get no row, and the live region for screen readers. */
export function Feedback({ dropzone, labels, handle }: FeedbackProps): ReactElement {
  const [notice, setNotice] = useState<Notice>()
  const [speech, setSpeech] = useState('')
  const latestLabels = useLatest(labels)
  const feedback = useMemo(
    () => createFeedback({ dropzone, labels: latestLabels, setNotice, setSpeech }),
    [dropzone, latestLabels],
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
                {name && <bdi translate="no">{name}</bdi>}
                <span dir="auto">{reason}</span>
              </li>
            ))}
            {notice.count > SHOWN_REFUSALS && <li>{labels.moreRefused(notice.count - SHOWN_REFUSALS)}</li>}
          </ul>
          <IconButton icon="remove" data-action="dismiss" label={labels.dismiss} onClick={feedback.dismiss} />
        </div>
      )}
      <div role="status" style={VISUALLY_HIDDEN}>
        {speech}
      </div>
    </>
  )
}
