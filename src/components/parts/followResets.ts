import { copyFiles, detailsOf, type DropzoneActor } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'

/** The ids of the files that a submit posted, and of all that were listed then. */
interface Submission {
  saved: string[]
  listed: string[]
}

const PRESSES = ['click', 'keydown']

const idsOf = (files: FileWithMeta[]): string[] => files.map((file) => detailsOf(file).id)

/**
 * Calls `reset` when the form is reset. React, or the app, resets a form once it is saved, and that must spare the files
 * that came after the submit. A reset that the person asks for spares none. Returns the clean-up.
 */
export function followResets(
  form: HTMLFormElement,
  dropzone: DropzoneActor,
  reset: (files: { saved?: string[]; only?: string[] }) => void,
): () => void {
  const page = form.ownerDocument
  let submission: Submission | undefined
  let press: { event: Event; isOnResetButton: boolean } | undefined

  const isResetButton = (target: Partial<HTMLButtonElement>): boolean => target.type === 'reset' && target.form === form

  function onPress(event: Event): void {
    press = { event, isOnResetButton: event.type === 'click' && event.composedPath().some(isResetButton) }
  }

  /** A reset event does not say what caused it. A reset button acts just after its click, and a handler during it. */
  function isAskedFor(): boolean {
    if (!press) return false
    const { event, isOnResetButton } = press
    return event.eventPhase !== event.NONE || (isOnResetButton && !event.defaultPrevented)
  }

  function onSubmit(): void {
    const snapshot = dropzone.getSnapshot()
    submission = { saved: idsOf(copyFiles(snapshot, 'succeeded')), listed: idsOf(copyFiles(snapshot)) }
  }

  function onReset(event: Event): void {
    const last = submission
    const followsSave = !isAskedFor()
    if (press) press.isOnResetButton = false
    // Later, so that the app has had its chance to prevent it.
    setTimeout(() => {
      if (event.defaultPrevented) return
      if (followsSave && submission === last) submission = undefined
      reset({ saved: last?.saved, only: followsSave ? last?.listed : undefined })
    })
  }

  for (const type of PRESSES) page.addEventListener(type, onPress, true)
  form.addEventListener('submit', onSubmit)
  form.addEventListener('reset', onReset)
  return () => {
    for (const type of PRESSES) page.removeEventListener(type, onPress, true)
    form.removeEventListener('submit', onSubmit)
    form.removeEventListener('reset', onReset)
  }
}
