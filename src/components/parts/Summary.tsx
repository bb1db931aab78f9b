import { useEffect, useReducer, type ReactElement } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { commandsFor, sendIfOpen } from '../../uploader/createUploader'
import {
  detailsOf,
  expectedRows,
  filesOf,
  settingsOf,
  totalsOf,
  type DropzoneActor,
  type DropzoneSnapshot,
} from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'
import { hasTransport } from '../../options/settings'
import { throttlesOf } from '../../uploader/throttle'
import { measureProgress } from '../../uploader/summary'
import { ignoreRepeats } from '../../utils/ignoreRepeats'
import { LONG_LIST } from '../../utils/longList'
import { Icon } from '../controls/Icon'
import { useFocusRescue } from '../controls/useFocusRescue'
import { canRetryHelp } from '../rows/canRetryHelp'
import type { ZoneLabels } from '../words/types'
import { useZone } from '../ZoneContext'
import { isFailure, useFailedFiles } from './useFailedFiles'

/** Milliseconds. Figures cannot be read any faster, and painting them every frame slows many small uploads. */
const REFRESH = 250

/** Changes with each step of a file, except while a long list is at work. The timer serves then. */
function revisionOf(snapshot: DropzoneSnapshot): number | undefined {
  return snapshot.matches('busy') && expectedRows(snapshot) > LONG_LIST ? undefined : snapshot.context.revision
}

/** New figures make the browser lay out every rendered row, so a long list gets them at most once in each pause. */
function keepRefreshing(dropzone: DropzoneActor, refresh: () => void): () => void {
  let lastPause: object | undefined
  const timer = setInterval(() => {
    const pause = throttlesOf(dropzone).list.longPause
    if (!pause || pause !== lastPause) refresh()
    lastPause = pause
  }, REFRESH)
  return () => clearInterval(timer)
}

function describe(snapshot: DropzoneSnapshot, labels: ZoneLabels): string {
  const { done, replying, ready, preparing, stored } = totalsOf(snapshot)
  const { failed, cancelled } = snapshot.context.counts
  const valid = done + replying
  // With nowhere to upload, a valid file is done, but only ready for the form.
  const uploads = hasTransport(settingsOf(snapshot))
  const uploaded = uploads ? valid : stored
  const isUploading = uploads && snapshot.matches('busy')
  const parts = isUploading ? [labels.overall(uploaded, expectedRows(snapshot))] : []
  function add(count: number, label: (count: number) => string): void {
    if (count > 0) parts.push(label(count))
  }
  if (!isUploading) {
    add(uploaded, labels.countUploaded)
    add(ready + valid - uploaded, labels.countReady)
  }
  add(failed, labels.countFailed)
  add(cancelled, labels.countCancelled)
  if (!isUploading && preparing > 0) parts.push(labels.preparing)
  return labels.join(parts)
}

function Button({ action, text, onClick }: { action: string; text: string; onClick: () => void }): ReactElement {
  return (
    <button
      ref={useFocusRescue()}
      type="button"
      className="dzu-textButton"
      data-action={action}
      onClick={ignoreRepeats(onClick)}
    >
      {text}
    </button>
  )
}

/** Counts every file, and has the buttons that act on all that are shown. */
export function Summary({ dropzone }: { dropzone: DropzoneActor }): ReactElement {
  const { labels, canCancel, canRestart, showsOnlyFailed, showOnly } = useZone()
  const showOnlyFailed = useFailedFiles(dropzone)
  const [, refresh] = useReducer((count: number) => count + 1, 0)
  useDropzoneSelector(dropzone, revisionOf)
  const snapshot = dropzone.getSnapshot()
  const isBusy = snapshot.matches('busy')
  useEffect(() => (isBusy ? keepRefreshing(dropzone, refresh) : undefined), [dropzone, isBusy])

  const { inFlight, restartable } = totalsOf(snapshot)
  const { done, failed } = snapshot.context.counts
  const total = expectedRows(snapshot)
  const { cancelAll } = commandsFor(dropzone)
  const isToRetry = (file: FileWithMeta): boolean =>
    canRetryHelp(file) && (!showsOnlyFailed || isFailure(file.meta.status))
  const offersRetry = canRestart && restartable > 0 && filesOf(snapshot).some(isToRetry)
  const offersCancel = canCancel && inFlight > 0 && !showsOnlyFailed
  function retryAll(): void {
    for (const file of filesOf(dropzone.getSnapshot()).filter(isToRetry)) {
      sendIfOpen(dropzone, { type: 'command', command: 'restart', id: detailsOf(file).id, tag: 'stopped' })
    }
  }
  const text = describe(snapshot, labels)
  const progress = measureProgress(dropzone)
  return (
    <div className="dzu-overall">
      {(failed > 0 || done === total) && <Icon name={failed > 0 ? 'failed' : 'done'} display="none" />}
      <div>
        <bdi>{text}</bdi>
        {inFlight > 0 && <bdi>{labels.speed(progress)}</bdi>}
        {inFlight > 0 && <progress max={100} value={progress.percent} aria-label={text} />}
      </div>
      {/* A single file has these buttons on its row. */}
      {showOnly && total > 1 && (
        <span>
          {failed > 0 && (
            <Button
              action="show-failed"
              text={showsOnlyFailed ? labels.showAll : labels.showFailed}
              onClick={() => showOnlyFailed(!showsOnlyFailed)}
            />
          )}
          {offersRetry && <Button action="retry-all" text={labels.retryAll} onClick={retryAll} />}
          {offersCancel && <Button action="cancel-all" text={labels.cancelAll} onClick={cancelAll} />}
        </span>
      )}
    </div>
  )
}
