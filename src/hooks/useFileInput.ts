import {
  useState,
  type ChangeEvent,
  type InputHTMLAttributes,
  type MouseEvent,
  type Ref,
  type RefCallback,
} from 'react'
import { acceptAttribute, type Accept, type WithAcceptOption } from '../utils/accept'
import { readFiles, type Gathered } from '../utils/filesFromEvent'
import { useLatest } from './useLatest'

export interface FileInputOptions {
  /**
   * The allowed types and extensions.
   * @default every file
   * @manual docs/reference/validation.md#file-types
   */
  accept?: Accept
  /**
   * With `false`, one selection or drop gives only one file. A drop's other files are rejected.
   * @default true
   */
  multiple?: boolean
  /**
   * Ignores all input.
   * @default false
   */
  disabled?: boolean
  /**
   * The picker selects a folder.
   * @default false
   */
  directory?: boolean
  /**
   * Opens a phone's camera, as the HTML attribute does.
   * @default false
   */
  capture?: boolean | 'user' | 'environment'
}

export type FileInputProps = InputHTMLAttributes<HTMLInputElement> & { ref?: Ref<HTMLInputElement> }

export interface FileInput {
  readonly element: HTMLInputElement | null
  /** How often `open` has shown the dialog. */
  readonly timesOpened: number
  open: () => void
  propsFor: (options: WithAcceptOption<FileInputOptions>, own?: FileInputProps) => FileInputProps
}

function createFileInput(latest: {
  readonly current: { disabled?: boolean; onPick: (files: File[]) => void }
}): FileInput {
  let element: HTMLInputElement | null = null
  let timesOpened = 0
  // React detaches and attaches a ref whose function is new, so the same one is handed out for as long as it can be.
  let joined: { own: FileInputProps['ref']; ref: RefCallback<HTMLInputElement> } | undefined

  function joinRef(own: FileInputProps['ref']): RefCallback<HTMLInputElement> {
    if (joined && joined.own === own) return joined.ref
    let cleanUp: unknown
    const ref = (node: HTMLInputElement | null): void => {
      element = node
      if (!node && typeof cleanUp === 'function') cleanUp()
      else if (typeof own === 'function') cleanUp = own(node)
      else if (own) own.current = node
    }
    joined = { own, ref }
    return ref
  }

  return {
    get element() {
      return element
    },
    get timesOpened() {
      return timesOpened
    },
    open() {
      if (latest.current.disabled) return
      if (!element) throw new Error('machine-dropzone: `open` needs an <input> that has been given the input props.')
      timesOpened++
      element.click()
    },
    propsFor: ({ accept, multiple = true, disabled, directory, capture }, own = {}) => ({
      accept: acceptAttribute(accept),
      multiple,
      disabled,
      capture,
      tabIndex: -1,
      ...(directory && { webkitdirectory: '' }),
      ...own,
      type: 'file',
      style: { display: 'none', ...own.style },
      ref: joinRef(own.ref),
      onClick(event: MouseEvent<HTMLInputElement>) {
        // This click only opens the dialog. The elements around the input have heard the real one.
        event.stopPropagation?.()
        own.onClick?.(event)
      },
      onChange(event: ChangeEvent<HTMLInputElement>) {
        const { files } = readFiles({ target: event.target }) as Gathered
        own.onChange?.(event)
        // Otherwise picking the same file again is no change.
        event.target.value = ''
        if (files.length > 0 && !latest.current.disabled) latest.current.onPick(files)
      },
    }),
  }
}

/** A hidden file input, and the means to open it. */
export function useFileInput(disabled: boolean | undefined, onPick: (files: File[]) => void): FileInput {
  const latest = useLatest({ disabled, onPick })
  const [input] = useState(() => createFileInput(latest))
  return input
}
