import { useEffect, useRef, type ReactElement } from 'react'
import type { Engine } from '../machines/Engine'
import { jobOf } from '../machines/file/FileJob'
import type { FileWithMeta } from '../machines/types'
import type { Labels } from './labels'
import { VISUALLY_HIDDEN } from './ZoneContext'

interface FormFieldProps {
  engine: Engine
  labels: Labels
  name?: string
  required?: boolean
  disabled: boolean
  uploadOnSubmit?: boolean
  open: () => void
}

/** A file that the server already has is posted as what names it there, and any other as its bytes. */
function formValue(fileWithMeta: FileWithMeta): string | File {
  const { stored, response, percent, name } = fileWithMeta.meta
  if (stored) return stored.url
  if (!percent || !jobOf(fileWithMeta)?.is('succeeded')) return fileWithMeta.file
  return (typeof response === 'string' ? response : JSON.stringify(response)) || name
}

/** Stands for the zone in the surrounding form: it posts the files, blocks the submit, and follows a reset. */
export function FormField(props: FormFieldProps): ReactElement {
  const { engine, labels, name, required, uploadOnSubmit } = props
  const field = useRef<HTMLInputElement>(null)
  const posted = useRef<FileWithMeta[]>([])

  useEffect(() => {
    const input = field.current!
    const { form } = input
    const setValidity = (): void => {
      const { state, counts } = engine.getSnapshot()
      const missing = required && counts.succeeded + counts.ready === 0 ? labels.required : ''
      input.setCustomValidity(state === 'busy' ? labels.busy : counts.stopped > 0 ? labels.unfinished : missing)
    }
    const listeners: Record<string, (event: never) => void> = {
      formdata({ formData }: FormDataEvent) {
        if (!name || input.matches(':disabled')) return
        for (const file of engine.filesTagged('succeeded', 'ready')) formData.append(name, formValue(file))
      },
      submit(event: SubmitEvent) {
        const waiting = engine.filesTagged('ready')
        // React resets a form after its action, by when these files belong to what was saved.
        posted.current = engine.filesTagged('succeeded')
        if (!uploadOnSubmit || waiting.length === 0) return
        posted.current = []
        event.preventDefault()
        event.stopImmediatePropagation()
        // In a task of its own: a form ignores a submit while it is still handling the last.
        void engine.upload().then(() =>
          setTimeout(() => {
            if (input.isConnected && input.reportValidity() && waiting.some((file) => jobOf(file)?.is('succeeded'))) {
              form!.requestSubmit(event.submitter?.isConnected ? event.submitter : null)
            }
          }),
        )
      },
      // Later, so that the app has had its chance to prevent it.
      reset: (event: Event) => void setTimeout(() => event.defaultPrevented || engine.reset(posted.current.splice(0))),
    }
    const each = (method: 'addEventListener' | 'removeEventListener'): void => {
      for (const [type, listener] of Object.entries(listeners)) form?.[method](type, listener as EventListener)
    }
    const { unsubscribe } = engine.subscribe(setValidity)
    setValidity()
    each('addEventListener')
    return () => {
      unsubscribe()
      each('removeEventListener')
    }
  }, [engine, labels, name, required, uploadOnSubmit])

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
