import { useCallback, useLayoutEffect, useRef, useState, type ReactElement } from 'react'
import type { EditorLabels } from '../components/words/editorLabels'
import { ignoreRepeats } from '../utils/ignoreRepeats'
import { BlockedCanvasError } from '../utils/pictures/canvas'
import { Cropper } from './Cropper'
import { firstEdit, maxZoomOf, pixelsOf, rotate, zoomTo, type Edit } from './geometry'
import { editedFile, type Opened } from './pixels'
import { Tools } from './Tools'
import type { Job } from './types'
import type { ChangeEdit } from './useGestures'

interface EditorDialogProps extends Opened {
  job: Job
  labels: Required<EditorLabels>
  /** How many pictures come after this one. */
  waiting: number
  onSkipAll: () => void
}

/** State that starts afresh with each job. A `key` would do so too, but would take the focus from the buttons. */
function useStateOf<T>(job: Job): [T | undefined, (update: (value: T | undefined) => T | undefined) => void] {
  const [held, hold] = useState<{ job: Job; value: T | undefined }>()
  const update = useCallback(
    (next: (value: T | undefined) => T | undefined) =>
      hold((before) => ({ job, value: next(before?.job === job ? before.value : undefined) })),
    [job],
  )
  return [held?.job === job ? held.value : undefined, update]
}

/** Puts the focus on the frame when the dialog opens, and whenever the control that had it has gone. */
function keepFocus(dialog: HTMLElement): void {
  if (dialog.querySelector(':focus')) return
  const frame = dialog.querySelector<HTMLElement>('.ReactCrop__crop-selection')
  ;(frame ?? dialog).focus({ preventScroll: true })
}

/** What the dialog holds. */
export function EditorDialog(props: EditorDialogProps): ReactElement {
  const { job, picture, hasTooManyPixels, labels, waiting, onSkipAll } = props
  const { file, maxBytes, options, send } = job
  const { aspect } = options
  const [changed, setChanged] = useStateOf<Edit>(job)
  const [saving, setSaving] = useStateOf<'underWay' | 'failed' | 'blocked'>(job)
  const edit = picture && (changed ?? firstEdit(picture, aspect))
  const isBusy = !picture || saving === 'underWay'
  const header = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => keepFocus(header.current!.parentElement!), [picture, hasTooManyPixels, waiting])

  const change = useCallback<ChangeEdit>(
    (next) => {
      if (picture && !isBusy) setChanged((before) => next(before ?? firstEdit(picture, aspect)))
    },
    [picture, aspect, isBusy, setChanged],
  )

  function apply(): void {
    if (!picture || !edit || isBusy) return
    setSaving(() => 'underWay')
    editedFile(file, { picture, turns: edit.turns, part: pixelsOf(edit, picture, aspect) }, maxBytes).then(
      (edited) => send({ type: 'edit_applied', file: edited }),
      // A picture that was skipped or removed meanwhile has been closed, and has no size.
      (error) => picture.width > 0 && setSaving(() => (error instanceof BlockedCanvasError ? 'blocked' : 'failed')),
    )
  }

  return (
    <>
      <div ref={header} className="dzu-editorHeader">
        <h2>{labels.title}</h2>
        <p aria-live="polite" aria-atomic>
          <bdi translate="no">{file.name}</bdi>
          {waiting > 0 && (
            <span>
              <bdi>{labels.waiting(waiting)}</bdi>
            </span>
          )}
        </p>
        {waiting > 0 && (
          <button type="button" data-action="edit-skip-all" onClick={ignoreRepeats(onSkipAll)}>
            {labels.skipAll}
          </button>
        )}
      </div>
      <div className="dzu-editorBody" aria-busy={isBusy && !hasTooManyPixels}>
        {hasTooManyPixels && (
          <p className="dzu-editorNotice" role="alert">
            {labels.tooManyPixels}
          </p>
        )}
        {picture && edit && (
          <Cropper picture={picture} edit={edit} options={options} labels={labels} onChange={change} onEnter={apply} />
        )}
      </div>
      {!hasTooManyPixels && (
        <Tools
          labels={labels}
          zoom={edit?.zoom ?? 1}
          maxZoom={maxZoomOf(edit)}
          onZoom={(zoom) => change((before) => zoomTo(before, zoom))}
          onRotate={(step) => change((before) => rotate(before, step, picture!, aspect))}
          onReset={() => change(() => firstEdit(picture!, aspect))}
        />
      )}
      {saving && saving !== 'underWay' && (
        <p className="dzu-editorError" role="alert">
          {labels[saving]}
        </p>
      )}
      <div className="dzu-editorActions">
        <button type="button" data-action="edit-cancel" onClick={ignoreRepeats(() => send({ type: 'edit_cancelled' }))}>
          {labels.cancel}
        </button>
        <button type="button" data-action="edit-skip" onClick={ignoreRepeats(() => send({ type: 'edit_skipped' }))}>
          {labels.skip}
        </button>
        {/* Not `disabled`, which would drop the focus. */}
        {!hasTooManyPixels && (
          <button type="button" data-action="edit-apply" aria-disabled={isBusy} onClick={ignoreRepeats(apply)}>
            {labels.apply}
          </button>
        )}
      </div>
    </>
  )
}
