import { acceptAttribute, type Accept } from './accept'

export interface PickerOptions {
  accept: Accept
  multiple: boolean
  directory?: boolean
  capture?: boolean | 'user' | 'environment'
  /** Takes the input off the page, and ignores a later pick. */
  signal?: AbortSignal
}

/** Shows the file dialog. Each call has an input of its own, so picking the same file again is a change. */
export function openFilePicker(page: Document, options: PickerOptions, onPick: (change: Event) => void): void {
  const { multiple, directory, capture, signal } = options
  // On the page, since Safari tells a detached input nothing.
  const input = page.body.appendChild(page.createElement('input'))
  const accept = acceptAttribute(options.accept) ?? ''
  Object.assign(input, { type: 'file', hidden: true, accept, multiple, webkitdirectory: directory })
  if (capture) input.setAttribute('capture', String(capture))

  function remove(): void {
    input.remove()
    signal?.removeEventListener('abort', remove)
  }
  signal?.addEventListener('abort', remove)
  input.addEventListener('cancel', remove)
  input.addEventListener('change', (event) => {
    if (!signal?.aborted) onPick(event)
    remove()
  })
  // The page would take this for a click outside the menu or popover that holds the zone.
  input.addEventListener('click', (event) => event.stopPropagation())
  input.click()
}
