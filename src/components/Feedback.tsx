import { useImperativeHandle, useInsertionEffect, useState, type ReactElement, type Ref } from 'react'
import { useLatest } from '../hooks/useLatest'
import { useWatcher } from '../hooks/useWatcher'
import type { Engine, EngineWatcher } from '../machines/Engine'
import type { FileJob } from '../machines/file/FileJob'
import type { FileMetaError } from '../machines/types'
import { IconButton } from './IconButton'
import type { Labels } from './labels'
import { VISUALLY_HIDDEN } from './ZoneContext'

const SHOWN_REFUSALS = 3
/** Events within this many milliseconds are spoken as one. */
const BATCH_TIME = 400
/** Screen readers skip text that replaces itself, so it is cleared once it has been spoken. */
const SPEAKING_TIME = 5000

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

function topicOf(job: FileJob): Topic | undefined {
  const { status, error } = job.meta
  if (job.is('preparing')) return 'announceAdded'
  if (job.is('stopped')) return error ? 'announceFailed' : 'announceCancelled'
  if (job.is('refused')) return 'announceRefused'
  if (status === 'done' && job.meta.percent) return 'announceUploaded'
  return status === 'removed' ? 'announceRemoved' : undefined
}

function createFeedback(
  labels: { readonly current: Labels },
  setNotice: (notice: Notice | undefined) => void,
  setSpeech: (text: string) => void,
): FeedbackHandle & EngineWatcher & { dismiss: () => void; stop: () => void } {
  const unspoken = new Map<string, { count: number; text: string }>()
  const neverListed = new WeakSet<FileJob>()
  let notice: Notice | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  const queue = (topic: string, phrase: (count: number) => string): void => {
    if (unspoken.size === 0) {
      clearTimeout(timer)
      timer = setTimeout(() => {
        setSpeech(Array.from(unspoken.values(), ({ text }) => text).join('. '))
        unspoken.clear()
        timer = setTimeout(setSpeech, SPEAKING_TIME, '')
      }, BATCH_TIME)
      setSpeech('')
    }
    const count = (unspoken.get(topic)?.count ?? 0) + 1
    unspoken.set(topic, { count, text: phrase(count) })
  }
  const announce = (topic: Topic, name: string, reason?: string): void =>
    queue(topic, (count) => labels.current[topic](count, name) + (count === 1 && reason ? `: ${reason}` : ''))
  const show = (name: string | undefined, reason: string): void => {
    const { refusals = [], count = 0 } = notice ?? {}
    notice = { refusals: count < SHOWN_REFUSALS ? [...refusals, { name, reason }] : refusals, count: count + 1 }
    setNotice(notice)
  }
  const say = (text: string): void => queue('', () => text)
  const dismiss = (): void => setNotice((notice = undefined))

  return {
    say,
    dismiss,
    stop() {
      clearTimeout(timer)
      unspoken.clear()
    },
    refuse(error, name) {
      const reason = labels.current.reason(error)
      show(name, reason)
      if (name) announce('announceRefused', name, reason)
      else say(reason)
    },
    onBatch: dismiss,
    onStatus(job) {
      const { meta } = job
      const topic = topicOf(job)
      const reason = meta.error && labels.current.reason(meta.error, meta)
      if (topic && !neverListed.has(job)) announce(topic, meta.name, topic === 'announceRemoved' ? '' : reason)
      if (job.is('refused') && (job.getSnapshot().status === 'done' || job.replaces)) {
        neverListed.add(job)
        show(meta.relativePath ?? meta.name, reason ?? '')
      }
    },
  }
}

/** The notice for files that get no row, and the live region for screen readers. */
export function Feedback(props: { engine: Engine; labels: Labels; handle: Ref<FeedbackHandle> }): ReactElement {
  const { engine, labels } = props
  const [notice, setNotice] = useState<Notice>()
  const [speech, setSpeech] = useState('')
  const latestLabels = useLatest(labels)
  const [feedback] = useState(() => createFeedback(latestLabels, setNotice, setSpeech))
  useImperativeHandle(props.handle, () => feedback, [feedback])
  useWatcher(engine, feedback)
  useInsertionEffect(() => feedback.stop, [feedback])

  return (
    <>
      {notice && (
        <div className="dzu-notice">
          <ul>
            {notice.refusals.map(({ name, reason }, index) => (
              // oxlint-disable-next-line react/no-array-index-key -- names can repeat, and the lines never move
              <li key={index}>
                {name && <bdi>{name}</bdi>}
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
