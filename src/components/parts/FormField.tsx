import { useEffect, useRef, type ReactElement } from 'react'
import { copyFiles, isTagged, totalsOf, type DropzoneActor, type DropzoneSnapshot } from '../../uploader/selectors'
import { watchDropzone } from '../../uploader/throttle'
import type { FileWithMeta } from '../../files/types'
import { parseBody, replyTexts } from '../../transports/reply'
import { replyText } from '../../transports/sendRequest'
import type { ZoneLabels } from '../words/types'
import { VISUALLY_HIDDEN } from '../ZoneContext'
import { followResets } from './followResets'

interface FormFieldProps {
  dropzone: DropzoneActor
  upload: () => Promise<unknown>
  labels: ZoneLabels
  name?: string
  required?: boolean
  disabled: boolean
  uploadOnSubmit?: boolean
  open: () => void
}

/** The value as JSON: the server's own `text`, unless the app has changed the value since. */
function exactJson(value: unknown, text = replyTexts.get(Object(value))): string {
  const json = JSON.stringify(value)
  if (text && JSON.stringify(parseBody(text)) === json) return text.trim()
  // The results of the tus and S3 adapters hold the server's reply.
  const { reply } = Object(value) as { reply?: unknown }
  return reply ? json.replace(`"reply":${JSON.stringify(reply)}`, () => `"reply":${exactJson(reply)}`) : json
}

/** A file that the server already has is posted as what names it there, and any other as its bytes. */
function formValue(fileWithMeta: FileWithMeta): string | File {
  const { stored, response, percent, name } = fileWithMeta.meta
  if (stored) return stored.url
  if (!percent || !isTagged(fileWithMeta, 'succeeded')) return fileWithMeta.file
  const { xhr } = fileWithMeta
  return (typeof response === 'string' ? response : exactJson(response, xhr && replyText(xhr))) || name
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

/** Stands for the zone in the surrounding form: it posts the files, blocks the submit, and follows a reset. */
export function FormField(props: FormFieldProps): ReactElement {
  const { dropzone, upload, labels, name, required, uploadOnSubmit } = props
  const field = useRef<HTMLInputElement>(null)

  useEffect(() => {
    const setValidity = (): void =>
      field.current?.setCustomValidity(complaint(dropzone.getSnapshot(), labels, required))
    setValidity()
    return watchDropzone(dropzone, setValidity)
  }, [dropzone, labels, required])

  useEffect(() => {
    const { form } = field.current!
    return form ? followResets(form, dropzone) : undefined
  }, [dropzone])

  useEffect(() => {
    const input = field.current!
    const { form } = input
    if (!form) return undefined

    const onFormData = ({ formData }: FormDataEvent): void => {
      if (!name || input.matches(':disabled')) return
      for (const file of copyFiles(dropzone.getSnapshot(), 'succeeded', 'ready')) formData.append(name, formValue(file))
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
      const snapshot = dropzone.getSnapshot()
      // `noValidate` waives `required`, as for any field. But no form is posted without a file that it lists.
      const reason =
        input.willValidate && !onlyClosesDialog(form, event.submitter) && complaint(snapshot, labels, false)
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
  }, [dropzone, upload, labels, name, uploadOnSubmit])

  return (
    <input
      ref={field}
      style={VISUALLY_HIDDEN}
      tabIndex={-1}
      aria-label={labels.list}
      autoComplete="off"
      inputMode="none"
      disabled={props.disabled}
      // A form that will not submit puts the focus here, so the keys work as they do on the picker.
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return
        event.preventDefault()
        props.open()
      }}
    />
  )
}
