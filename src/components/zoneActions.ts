// What a person does to one file where the zone has a part in it, besides the file's actor.
import type { RefObject } from 'react'
import { sendIfOpen } from '../machines/createUploader'
import { copyFiles, detailsOf, filesOf, type DropzoneActor } from '../machines/selectors'
import type { FileWithMeta } from '../machines/types'
import { messageOf } from '../transports/UploadError'
import { callApp } from '../utils/callApp'
import type { FeedbackHandle } from './Feedback'
import type { MachineDropzoneProps } from './props'
import type { ZoneLabels } from './words/types'

export interface ZoneActions {
  move: (file: FileWithMeta, index: number) => void
  askToRemove: (file: FileWithMeta) => Promise<void>
}

/** `beforeRemove` may delete on the server, so a second click must not ask it again. */
const beingAsked = /* @__PURE__ */ new WeakSet<FileWithMeta>()

export function zoneActions(
  dropzone: DropzoneActor,
  labels: ZoneLabels,
  props: { readonly current: MachineDropzoneProps },
  feedback: RefObject<FeedbackHandle | null>,
): ZoneActions {
  return {
    move(file, index) {
      const before = filesOf(dropzone.getSnapshot())
      sendIfOpen(dropzone, { type: 'move', id: detailsOf(file).id, index })
      if (filesOf(dropzone.getSnapshot()) === before) return
      const moved = copyFiles(dropzone.getSnapshot())
      feedback.current?.say(labels.announceMoved(file.meta.name, moved.indexOf(file) + 1, moved.length))
      callApp(() => props.current.onReorder?.(moved))
    },
    async askToRemove(file) {
      if (beingAsked.has(file)) return
      beingAsked.add(file)
      feedback.current?.dismiss()
      try {
        if ((await props.current.beforeRemove?.(file)) !== false) file.remove()
      } catch (thrown) {
        feedback.current?.warn(file.meta.name, messageOf(thrown))
      }
      beingAsked.delete(file)
    },
  }
}
