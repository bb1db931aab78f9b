import { act, fireEvent, render, within } from '@testing-library/react'
import { inspect, UploadDevtools } from 'machine-dropzone/devtools'
import { createUploader } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { onTestFinished } from 'vitest'
import { REDRAW_DELAY } from '../../src/devtools/Recorder'

export const panelRoot = () =>
  document.querySelector('[data-upload-devtools]').shadowRoot.firstElementChild as HTMLElement
export const panel = () => within(panelRoot())

/** A file of so many bytes. */
export const sized = (size, name = 'a.txt', type = 'text/plain') =>
  new File(['x'.repeat(size)], name, { type, lastModified: 1 })

export const openPanel = () => render(<UploadDevtools defaultOpen />)
export const why = () => panelRoot().querySelector('[aria-label=Why]').textContent
export const timeline = () =>
  within(panel().getByRole('list', { name: 'Timeline' }))
    .getAllByRole('listitem')
    .map(({ textContent }) => textContent.replace(/^[\d.]+ s /, ''))
    .reverse()

/** Its timer is set after the panel's, so the panel no longer shows the file of an earlier test. */
export const redrawn = () => new Promise((resolve) => setTimeout(resolve, REDRAW_DELAY))

export function setFault(words) {
  const { value } = panel().getByRole<HTMLOptionElement>('option', { name: words })
  fireEvent.change(panel().getByRole('combobox'), { target: { value } })
}

/** An inspected uploader, with a fake adapter unless the options say otherwise. */
export function startUploader(options = {}, { resumable = false } = {}) {
  const adapter = createFakeAdapter({ resumable })
  const uploader = createUploader({ adapter, inspect, ...options })
  onTestFinished(() => act(() => uploader.destroy()))
  return {
    uploader,
    requests: adapter.requests,
    add: (...files) =>
      act(() => {
        uploader.addFiles(files)
        return redrawn()
      }),
  }
}
