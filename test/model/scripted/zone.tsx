import { act, fireEvent, render, waitFor, within } from '@testing-library/react'
import { MachineDropzone } from 'machine-dropzone'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createRef } from 'react'
import { expect } from 'vitest'

export const report = (content = 'first') => new File([content], 'report.txt', { lastModified: 1 })

/** Mounts the component for one file. It has a fake adapter, unless it is given a transport. */
export function openZone(given = {}) {
  const ref = createRef()
  const props = given.getUploadParams ? given : { adapter: createFakeAdapter(), ...given }
  const view = render(<MachineDropzone {...props} ref={ref} />)
  const row = () => view.container.querySelector('[data-file-id]')
  const shown = () => [row()?.dataset.status, row()?.dataset.phase].filter(Boolean).join(' ')
  return {
    adapter: props.adapter,
    row,
    /** The row's status, and then its phase. */
    shown,
    shows: (text) => waitFor(() => expect(shown()).toBe(text)),
    file: () => ref.current.getFiles()[0],
    add: (file = report()) => act(async () => ref.current.addFiles([file])),
    press: (label) => fireEvent.click(within(row()).getByLabelText(`${label} report.txt`)),
    change: (changes) => view.rerender(<MachineDropzone {...props} {...changes} ref={ref} />),
    close: view.unmount,
    /** Waits for the request with this index. */
    request: (index = 0) =>
      waitFor(() => {
        expect(props.adapter.requests[index]).toBeDefined()
        return props.adapter.requests[index]
      }),
  }
}
