import { useImperativeHandle, useMemo, useRef, useState, type ReactElement, type Ref } from 'react'
import { useListeners } from '../../hooks/useListeners'
import type { Listeners } from '../../uploader/listeners'
import { detailsOf, isListed, isRefusal, type DropzoneActor } from '../../uploader/selectors'
import { IconButton } from '../controls/IconButton'
import { FileName } from '../rows/FileName'
import { objectionOf } from '../words/objection'
import { useZone, VISUALLY_HIDDEN, type FeedbackHandle, type Zone } from '../ZoneContext'
import { Announcer, type AnnouncerHandle } from './Announcer'

const SHOWN_REFUSALS = 3

/** Worded only when it is shown: a drop may refuse thousands, and the language may change. */
type Reason = (zone: Zone) => string

interface Notice {
  refusals: { name?: string; reason: Reason }[]
  count: number
}

function createFeedback(dropzone: DropzoneActor, setNotice: (notice: Notice | undefined) => void) {
  let notice: Notice | undefined

  function show(name: string | undefined, reason: Reason): void {
    const { refusals = [], count = 0 } = notice ?? {}
    notice = { refusals: count < SHOWN_REFUSALS ? [...refusals, { name, reason }] : refusals, count: count + 1 }
    setNotice(notice)
  }

  function dismiss(): void {
    notice = undefined
    setNotice(undefined)
  }

  const listeners: Listeners = {
    batch: dismiss,
    removal_asked: dismiss,
    removal_failed: ({ name, error }) => show(name, ({ labels }) => objectionOf(error, labels)),
    status({ file, status }) {
      if (!isRefusal(status)) return
      const { id, name, error } = detailsOf(file)
      if (isListed(dropzone.getSnapshot(), id)) return
      const { meta } = file
      show(meta.relativePath ?? name, ({ labels, limits }) => labels.reason(error!, meta, limits))
    },
  }

  return { show, dismiss, listeners }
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
  const announcer = useRef<AnnouncerHandle>(null)
  const { show, dismiss, listeners } = useMemo(() => createFeedback(dropzone, setNotice), [dropzone])
  useListeners(dropzone, listeners)
  useImperativeHandle(handle, () => ({
    say: (text) => announcer.current?.say(text),
    refuse(error, name) {
      show(name, (latest) => latest.labels.reason(error))
      announcer.current?.say(labels.reason(error), name)
    },
  }))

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
          <IconButton icon="dismiss" label={labels.dismiss} onClick={dismiss} />
        </div>
      )}
      <div role="status" style={VISUALLY_HIDDEN}>
        {speech}
      </div>
      <Announcer dropzone={dropzone} handle={announcer} onSpeech={setSpeech} />
    </>
  )
}
