// Drivers that were written when every path followed one file. Their interfaces are correct, so they must still pass.
import { act, fireEvent, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { useUploader } from 'machine-dropzone'
import { createTestPaths } from 'machine-dropzone/testing'
import { afterEach, expect, test, vi } from 'vitest'

/** It takes one file at a time, has no Upload button during an upload, and names no file on its Retry buttons. */
function Uploads(options) {
  const { files, isUploading, addFiles, upload, retryFile } = useUploader(options)
  return (
    <>
      <input type="file" data-testid="file" onChange={({ target }) => addFiles(target.files)} />
      {files.map(({ id, file, status }) => (
        <p key={id}>
          <output data-testid={file.name}>{status}</output>
          {status === 'uploading' && <progress data-testid="progress" />}
          {status === 'error' && <button onClick={() => retryFile(id)}>Retry</button>}
        </p>
      ))}
      {!isUploading && <button onClick={upload}>Upload</button>}
    </>
  )
}

const driver = {
  builtOn: 'useUploader',
  act,
  render: (options) => render(<Uploads {...options} />),
  addFiles: (files) => userEvent.upload(screen.getByTestId('file'), files),
  readStatus: (file) => screen.queryByTestId(file.name)?.textContent,
}
const press = (label) => () => fireEvent.click(screen.getByText(label))

const pathsWithSeveral = (more, skip) =>
  createTestPaths({ ...driver, ...more }, { skip, timeout: 10_000 }).filter(({ steps }) => steps[0]?.file)

afterEach(() => vi.restoreAllMocks())

test.each([
  ['has no buttons', {}, []],
  ['starts every file with one button', { start: press('Upload'), uploadAll: press('Upload') }, []],
  ['presses the only Retry button', { retry: press('Retry') }, ['retry']],
  ['reads the only status', { readStatus: () => screen.queryByRole('status')?.textContent }, ['readStatus']],
  [
    'checks the only progress bar',
    { check: (_, { status }) => status === 'uploading' && screen.getByTestId('progress') },
    ['check'],
  ],
])('a driver that %s passes, and is warned once of what goes unchecked', async (_, more, unchecked) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const paths = pathsWithSeveral(more)
  expect(paths).not.toEqual([])
  for (const path of paths) await path.test()
  expect(warn.mock.calls.map(([message]) => /driver's `(\w+)`/.exec(message)?.[1])).toEqual(unchecked)
})

test.each([
  ['tooMany', []],
  ['queue', []],
  ['upload', ['severalManual', 'severalResumable']],
  ['manual', ['several', 'severalQueued', 'severalResumable']],
  ['resumable', ['several', 'severalManual', 'severalQueued']],
])('skipping `%s` leaves, with several files, %j', (skipped, left) => {
  const paths = pathsWithSeveral({ uploadAll() {}, pause() {} }, [skipped])
  expect([...new Set(paths.map(({ description }) => description.split(':')[0]))]).toEqual(left)
})
