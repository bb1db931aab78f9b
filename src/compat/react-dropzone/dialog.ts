import type { RefObject } from 'react'
import { listenOnWindows } from '../../utils/page'
import { toPickerTypes } from './accept'
import type { Intake } from './intake'
import type { LatestSettings } from './settings'
import type { UpdateStatus } from './status'

type PickerWindow = Window & { showOpenFilePicker?: (options: object) => Promise<FileSystemFileHandle[]> }

interface DialogSetup {
  latest: LatestSettings
  inputRef: RefObject<HTMLInputElement | null>
  intake: Intake
  update: UpdateStatus
  /** Forgets the last files, and any drag. */
  reset: () => void
}

export interface Dialog {
  open: () => void
  /** For as long as the dialog is open. Returns the clean-up. */
  watchForCancel: () => () => void
}

/** The window gets its focus back before the input gets its files. */
const WAIT_FOR_FILES_MS = 300
/** How `showOpenFilePicker` fails in another origin's frame, or where a policy forbids it. */
const PICKER_FORBIDDEN = ['SecurityError', 'NotAllowedError']

export function createDialog({ latest, inputRef, intake, update, reset }: DialogSetup): Dialog {
  let isPickerForbidden = false

  const usesPicker = (): boolean =>
    Boolean(latest.current.useFsAccessApi) &&
    !isPickerForbidden &&
    window.isSecureContext &&
    'showOpenFilePicker' in window
  const close = (): void => update({ isFileDialogActive: false })

  function cancel(...reason: unknown[]): void {
    const onCancel: ((...args: unknown[]) => void) | undefined = latest.current.onFileDialogCancel
    close()
    onCancel?.(...reason)
  }

  function clickInput(input: HTMLInputElement): void {
    // The input keeps its files for a form until now. Without this, picking the same file again is no change.
    input.value = ''
    input.click()
  }

  function onPickerError(error: Error): void {
    if (error?.name === 'AbortError') return cancel(error)
    if (!PICKER_FORBIDDEN.includes(error?.name)) return latest.current.onError(error)
    isPickerForbidden = true
    if (inputRef.current) return clickInput(inputRef.current)
    latest.current.onError(
      new Error(
        'machine-dropzone: the browser forbids `showOpenFilePicker` here. Add an <input> with `getInputProps`.',
      ),
    )
  }

  function showPicker(): void {
    const { multiple, accept } = latest.current
    const takePicked = (handles: FileSystemFileHandle[]): Promise<void> =>
      intake.take({ event: null, read: (getFiles) => Promise.resolve(handles).then(getFiles).finally(close) })
    ;(window as PickerWindow)
      .showOpenFilePicker?.({ multiple, types: toPickerTypes(accept) })
      .then(takePicked, onPickerError)
  }

  return {
    open() {
      const input = inputRef.current
      if (latest.current.disabled || (!input && !usesPicker())) return
      reset()
      update({ isFileDialogActive: true })
      latest.current.onFileDialogOpen?.()
      if (usesPicker()) showPicker()
      else if (input) clickInput(input)
    },
    watchForCancel() {
      let timer: ReturnType<typeof setTimeout> | undefined
      const cancelIfEmpty = (): void => {
        if (inputRef.current && !inputRef.current.files?.length) cancel()
      }
      const stopListening = listenOnWindows(inputRef.current?.ownerDocument, ['focus'], () => {
        clearTimeout(timer)
        if (!usesPicker()) timer = setTimeout(cancelIfEmpty, WAIT_FOR_FILES_MS)
      })
      return () => {
        clearTimeout(timer)
        stopListening()
      }
    },
  }
}
