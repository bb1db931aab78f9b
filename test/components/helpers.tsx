import { fireEvent, render, screen } from '@testing-library/react'
import { MachineDropzone } from 'machine-dropzone'
import { createRef } from 'react'
import { expect, onTestFinished } from 'vitest'
import { catchReports, controlled, makeFile, step as inAct } from '../hooks/helpers'

export { controlled, makeFile }

/** A real promise, unlike what `act` returns. */
export const step = async (run) => inAct(run)

export const UPLOAD = ['getting_upload_params', 'uploading', 'headers_received', 'done']
export const namesOf = (files) => files.map(({ meta }) => meta.name)
export const button = (name) => screen.queryByRole('button', { name })
export const press = (name) => step(() => fireEvent.click(screen.getByRole('button', { name })))
export const find = (selector) => document.querySelector(selector)
export const textsOf = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent)
export const rowNames = () => textsOf('.dzu-previewFileName, .dzu-previewFileNameError')
export const rowStatuses = () => textsOf('.dzu-previewStatus')

const toFiles = (files) => files.map((file) => (typeof file === 'string' ? makeFile(file) : file))
export const pick = (...files) =>
  step(() => fireEvent.change(find('input[type=file]'), { target: { files: toFiles(files) } }))
export const drop = (...files) =>
  step(() => fireEvent.drop(find('[data-drag]'), { dataTransfer: { files: toFiles(files) } }))

/**
 * Renders a zone whose adapter the test settles, unless the props name `adapter`, `getUploadParams` or `uploader`.
 * The test fails if React warns or an error is reported, bar what it takes out with `takeReports`.
 */
export function renderZone(initialProps = {}, wrap = (zone) => zone) {
  const adapter = controlled()
  const handle = createRef<any>()
  const calls = []
  const files = {}
  const reports = catchReports().mock.calls
  onTestFinished(() => expect(reports).toEqual([]))

  const zone = (props) => {
    const onChangeStatus = (file, status, all) => {
      files[file.meta.name] = file
      calls.push([file.meta.name, status])
      return props.onChangeStatus?.(file, status, all)
    }
    const transport = props.getUploadParams || props.uploader ? {} : { adapter }
    return wrap(<MachineDropzone ref={handle} {...transport} {...props} onChangeStatus={onChangeStatus} />)
  }
  const view = render(zone(initialProps))
  return {
    handle,
    calls,
    files,
    requests: adapter.calls,
    sent: () => adapter.calls.map(({ file }) => file.name),
    finish: (index, response?) => step(() => adapter.calls[index].resolve(response)),
    fail: (index, error = new Error('Lost')) => step(() => adapter.calls[index].reject(error)),
    statuses: (name) => calls.filter((call) => call[0] === name).map((call) => call[1]),
    takeReports: () => reports.splice(0).map(([first]) => first),
    rerender: (changes = {}) => step(() => view.rerender(zone({ ...initialProps, ...changes }))),
    unmount: view.unmount,
  }
}
