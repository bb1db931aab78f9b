import { render, renderHook } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { expect, onTestFinished, test, vi } from 'vitest'

function catchWarnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return () => spy.mock.calls.map(([message]) => message)
}

test.each([
  ['maxSize', 5, 'Use `maxSizeBytes`.'],
  ['validator', () => null, 'Use `validate`.'],
  ['onDrop', () => {}, 'Use `onChangeStatus`'],
  ['children', () => <div />, "'machine-dropzone/react-dropzone'"],
  ['dropzoneClassName', 'mine', '`addClassNames`'],
])("the component says once what to use in place of another package's `%s`", (name, value, advice) => {
  const warnings = catchWarnings()
  const zone = () => <MachineDropzone {...{ [name]: value }} />
  render(zone()).rerender(zone())
  expect(warnings()).toEqual([expect.stringContaining(`<MachineDropzone> ignores \`${name}\`.`)])
  expect(warnings()[0]).toContain(advice)
})

test("the component says nothing of a form library's props, or of one without a value", () => {
  const warnings = catchWarnings()
  render(<MachineDropzone {...{ onBlur() {}, value: [], minSize: undefined, children: null }} />)
  expect(warnings()).toEqual([])
})

test.each([
  ['maxSize', 5, 'Use `maxSizeBytes`.'],
  ['onChangeStatus', () => {}, 'Use `onUploadSuccess`, `onUploadError` and the like.'],
  ['autoupload', true, 'Use `autoUpload`.'],
  ['colour', 'red', 'Remove it, or check its spelling.'],
])('useUploader warns of `%s`', (name, value, advice) => {
  const warnings = catchWarnings()
  renderHook(() => useUploader({ [name]: value, maxFiles: 2, onFileAdded() {} })).rerender()
  expect(warnings()).toEqual([`machine-dropzone: useUploader ignores \`${name}\`. ${advice}`])
})
