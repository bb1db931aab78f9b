import { act, render, renderHook, screen } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, test } from 'vitest'

test("the hook's file says that one which was cancelled after its last byte may be stored", () => {
  const adapter = createFakeAdapter()
  const { result } = renderHook(() => useUploader({ adapter, autoUpload: true }))
  act(() => result.current.addFiles([new File(['a'], 'a.txt')]))
  act(() => adapter.requests[0].progress(100))
  act(() => result.current.cancelAll())
  expect(result.current.files).toMatchObject([{ status: 'cancelled', mayBeStored: true }])
})

test.each([
  [9e15, '1970-01-01T00:00:00.000Z'],
  [-9e15, '1970-01-01T00:00:00.000Z'],
  [Infinity, '1970-01-01T00:00:00.000Z'],
  [NaN, '1970-01-01T00:00:00.000Z'],
  [-1000, '1969-12-31T23:59:59.000Z'],
])('a file whose `lastModified` is %d is listed and uploaded', async (value, date) => {
  const file = Object.defineProperty(new File(['a'], 'a.txt'), 'lastModified', { value })
  const done = []
  const onChangeStatus = ({ meta }, status) => void (status === 'done' && done.push(meta.lastModifiedDate))
  await act(async () => {
    render(<MachineDropzone adapter={async () => ({})} initialFiles={[file]} onChangeStatus={onChangeStatus} />)
  })
  expect(screen.getByRole('button', { name: 'Remove a.txt' })).toBeInTheDocument()
  expect(done).toEqual([date])
})
