import { useImperativeHandle, useInsertionEffect, useMemo, type Ref } from 'react'
import { useLatest } from '../../hooks/useLatest'
import { useListeners } from '../../hooks/useListeners'
import type { Listeners } from '../../uploader/listeners'
import { detailsOf, isListed, isRefusal, type DropzoneActor } from '../../uploader/selectors'
import type { FileStatus, FileWithMeta } from '../../files/types'
import { displayName } from '../../utils/format'
import type { Limits, ZoneLabels } from '../words/types'
import { objectionOf } from '../words/objection'
import { useZone } from '../ZoneContext'
import { createSpeaker } from './speaker'

export interface AnnouncerHandle {
  /** With a `refused` name, the text is why that was not added. */
  say: (text: string, refused?: string) => void
}

interface AnnouncerProps {
  dropzone: DropzoneActor
  handle: Ref<AnnouncerHandle>
  onSpeech: (text: string) => void
}

type Topic = `announce${'Added' | 'Uploaded' | 'Failed' | 'Cancelled' | 'Removed' | 'Refused'}`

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

function createAnnouncer(
  dropzone: DropzoneActor,
  words: { readonly current: { labels: ZoneLabels; limits: Limits } },
  onSpeech: (text: string) => void,
) {
  const speaker = createSpeaker(onSpeech)
  const neverListed = new WeakSet<FileWithMeta>()

  /** The reason is worded only if it is spoken, since a drop may refuse thousands. */
  function announce(topic: Topic, name: string, reason: () => string | undefined): void {
    speaker.queue(topic, (count) => {
      const text = words.current.labels[topic](count, displayName(name))
      const why = count === 1 && reason()
      return why ? `${text}: ${why}` : text
    })
  }

  function say(text: string, refused?: string): void {
    if (refused) announce('announceRefused', refused, () => text)
    else speaker.queue('other', () => text)
  }

  const listeners: Listeners = {
    removal_failed: ({ error }) => say(objectionOf(error, words.current.labels)),
    status({ file, status }) {
      const topic = topicOf(file, status)
      if (!topic || neverListed.has(file)) return
      const { id, name } = detailsOf(file)
      const error = topic === 'announceFailed' || topic === 'announceRefused' ? file.meta.error : undefined
      const mayBeStored = topic === 'announceCancelled' && file.meta.mayBeStored
      announce(topic, name, () => {
        const { labels, limits } = words.current
        return mayBeStored ? labels.mayBeStored : error && labels.reason(error, file.meta, limits)
      })
      if (isRefusal(status) && !isListed(dropzone.getSnapshot(), id)) neverListed.add(file)
    },
  }

  return { handle: { say }, listeners, stop: speaker.stop }
}

/** Decides what the zone's live region says. */
export function Announcer({ dropzone, handle, onSpeech }: AnnouncerProps): null {
  const words = useLatest(useZone())
  const announcer = useMemo(() => createAnnouncer(dropzone, words, onSpeech), [dropzone, words, onSpeech])
  useImperativeHandle(handle, () => announcer.handle, [announcer])
  useListeners(dropzone, announcer.listeners)
  useInsertionEffect(() => announcer.stop, [announcer])
  return null
}
