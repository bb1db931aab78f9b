import { useCallback, useLayoutEffect, useRef, useState, type MouseEventHandler, type ReactElement } from 'react'
import type { EditorLabels } from '../components/words/editorLabels'
import { Cropper } from './Cropper'
import { firstEdit, pixelsOf, rotate, zoomTo, type Edit } from './geometry'
import { editedFile } from './pixels'
import { Tools } from './Tools'
import type { Job } from './types'
import type { ChangeEdit } from './useGestures'

interface EditorDialogProps {
  job: Job
  /** Missing while it is being decoded. */
  picture: ImageBitmap | undefined
  labels: EditorLabels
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

/** The second half of a double click would crop or remove the next picture unseen. */
function onFirstClick(act: () => void): MouseEventHandler {
  return ({ detail }) => {
    if (detail <= 1) act()
  }
}

/** What the dialog holds. */
export function EditorDialog({ job, picture, labels, waiting, onSkipAll }: EditorDialogProps): ReactElement {
  const { file, options, send } = job
  const { aspect } = options
  const [changed, setChanged] = useStateOf<Edit>(job)
  const [saving, setSaving] = useStateOf<'underWay' | 'failed'>(job)
  const edit = picture && (changed ?? firstEdit(picture, aspect))
  const isBusy = !picture || saving === 'underWay'
  const header = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => keepFocus(header.current!.parentElement!), [picture, waiting])

  const change = useCallback<ChangeEdit>(
    (next) => {
      if (picture && !isBusy) setChanged((before) => next(before ?? firstEdit(picture, aspect)))
    },
    [picture, aspect, isBusy, setChanged],
  )

  function apply(): void {
    if (!picture || !edit || isBusy) return
    setSaving(() => 'underWay')
    editedFile(file, picture, edit.turns, pixelsOf(edit, picture, aspect)).then(
      (edited) => send({ type: 'edit_applied', file: edited }),
      // A picture that was skipped or removed meanwhile has been closed, and has no size.
      () => picture.width > 0 && setSaving(() => 'failed'),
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
          <button type="button" data-action="edit-skip-all" onClick={onSkipAll}>
            {labels.skipAll}
          </button>
        )}
      </div>
      <div className="dzu-editorBody" aria-busy={isBusy}>
        {picture && edit && (
          <Cropper picture={picture} edit={edit} options={options} labels={labels} onChange={change} onEnter={apply} />
        )}
      </div>
      <Tools
        labels={labels}
        zoom={edit?.zoom ?? 1}
        onZoom={(zoom) => change((before) => zoomTo(before, zoom))}
        onRotate={(step) => change((before) => rotate(before, step, picture!, aspect))}
        onReset={() => change(() => firstEdit(picture!, aspect))}
      />
      {saving === 'failed' && (
        <p className="dzu-editorError" role="alert">
          {labels.failed}
        </p>
      )}
      <div className="dzu-editorActions">
        <button type="button" data-action="edit-cancel" onClick={onFirstClick(() => send({ type: 'edit_cancelled' }))}>
          {labels.cancel}
        </button>
        <button type="button" data-action="edit-skip" onClick={() => send({ type: 'edit_skipped' })}>
          {labels.skip}
        </button>
        {/* Not `disabled`, which would drop the focus. */}
        <button type="button" data-action="edit-apply" aria-disabled={isBusy} onClick={onFirstClick(apply)}>
          {labels.apply}
        </button>
      </div>
    </>
  )
}
