import { useEffect, type ReactElement, type RefObject } from 'react'
import { sendIfOpen } from '../../uploader/createUploader'
import type { Field } from '../../uploader/field/Field'
import { postedValue } from '../../uploader/field/storedAs'
import {
  copyFiles,
  isTagged,
  settingsOf,
  totalsOf,
  type DropzoneActor,
  type DropzoneSnapshot,
} from '../../uploader/selectors'
import { watchDropzone } from '../../uploader/throttle'
import type { FileWithMeta } from '../../files/types'
import type { ZoneLabels } from '../words/types'
import { followResets } from './followResets'
import { StandIn, type StandInProps } from './StandIn'

interface FormFieldProps extends StandInProps {
  inputRef: RefObject<HTMLInputElement | null>
  field: Field
  dropzone: DropzoneActor
  upload: () => Promise<unknown>
  labels: ZoneLabels
  name?: string
  required?: boolean
  uploadOnSubmit?: boolean
}

/** Why the form may not be submitted, or nothing. */
function complaint(snapshot: DropzoneSnapshot, labels: ZoneLabels, required: boolean | undefined): string {
  const { ready, replying, done, failed, cancelled } = totalsOf(snapshot)
  if (snapshot.matches('busy')) return labels.busy
  if (failed + cancelled > 0) return labels.unfinished
  return required && ready + replying + done === 0 ? labels.required : ''
}

/** Such a submit sends nothing, as with the Cancel button of a `<dialog>`. */
function onlyClosesDialog(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  return (submitter?.getAttribute('formmethod') ?? form.getAttribute('method'))?.toLowerCase() === 'dialog'
}

const skipsValidation = (form: HTMLFormElement, submitter: HTMLElement | null): boolean =>
  form.noValidate || Boolean(submitter?.hasAttribute('formnovalidate'))

/** Stands for the zone in the surrounding form: it posts the files, blocks the submit, and follows a reset. */
export function FormField(props: FormFieldProps): ReactElement {
  const { dropzone, upload, labels, name, required, uploadOnSubmit, inputRef, field } = props

  useEffect(() => {
    const setValidity = (): void =>
      inputRef.current?.setCustomValidity(complaint(dropzone.getSnapshot(), labels, required))
    setValidity()
    return watchDropzone(dropzone, setValidity)
  }, [dropzone, labels, required, inputRef])

  useEffect(() => {
    const { form } = inputRef.current!
    if (!form) return undefined
    return followResets(form, dropzone, (files) => {
      // As for any controlled input, the app sets the value. React Hook Form does so, and resets the form as well.
      if (field.isControlled) return field.dropRefused()
      sendIfOpen(dropzone, { type: 'reset', ...files })
      field.readAgain()
    })
  }, [dropzone, field, inputRef])

  useEffect(() => {
    const input = inputRef.current!
    const { form } = input
    if (!form) return undefined

    const onFormData = ({ formData }: FormDataEvent): void => {
      if (!name || input.matches(':disabled')) return
      const snapshot = dropzone.getSnapshot()
      const { toStored } = settingsOf(snapshot)
      for (const file of copyFiles(snapshot, 'succeeded', 'ready')) formData.append(name, postedValue(file, toStored))
    }

    const uploadAndSubmit = async (waiting: FileWithMeta[], submitter: HTMLElement | null): Promise<void> => {
      await upload()
      // In a task of its own: a form ignores a submit while it is still handling the last.
      await new Promise((resolve) => setTimeout(resolve))
      if (input.isConnected && input.reportValidity() && waiting.some((file) => isTagged(file, 'succeeded'))) {
        form.requestSubmit(submitter?.isConnected ? submitter : null)
      }
    }

    const onSubmit = (event: SubmitEvent): void => {
      field.tell()
      const snapshot = dropzone.getSnapshot()
      // `noValidate` waives `required`, as for any field. It lets an unfinished file pass only if the app has the value.
      const isAppsToJudge = field.isControlled && skipsValidation(form, event.submitter)
      const isJudged = input.willValidate && !isAppsToJudge && !onlyClosesDialog(form, event.submitter)
      const reason = isJudged && complaint(snapshot, labels, false)
      const waiting = uploadOnSubmit ? copyFiles(snapshot, 'ready') : []
      if (!reason && waiting.length === 0) return
      event.preventDefault()
      event.stopImmediatePropagation()
      if (!reason) return void uploadAndSubmit(waiting, event.submitter)
      input.setCustomValidity(reason)
      input.reportValidity()
    }

    form.addEventListener('formdata', onFormData)
    // Capturing, so that the form's other listeners hear only of a submit that goes ahead.
    form.addEventListener('submit', onSubmit, true)
    return () => {
      form.removeEventListener('formdata', onFormData)
      form.removeEventListener('submit', onSubmit, true)
    }
  }, [dropzone, upload, labels, name, uploadOnSubmit, field, inputRef])

  return <StandIn {...props} />
}
