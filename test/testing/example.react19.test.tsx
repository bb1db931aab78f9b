import { act, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { useUploader, type UploaderOptions } from 'machine-dropzone'
import { createTestPaths } from 'machine-dropzone/testing'
import { test } from 'vitest'

// Your interface. It takes the uploader's options as props.
function Uploads(options: UploaderOptions) {
  const { files, rejections, addFiles, cancelFile, retryFile } = useUploader({ autoUpload: true, ...options })
  function pick(input: HTMLInputElement) {
    addFiles(input.files ?? [])
    input.value = '' // Without this, the paths that add the same file again fail.
  }
  return (
    <>
      <input type="file" multiple aria-label="Files" onChange={({ target }) => pick(target)} />
      {rejections.map(({ file }) => (
        <p key={file.name}>{file.name} was refused</p>
      ))}
      {files.map(({ id, file, status }) => (
        <p key={id}>
          <output aria-label={file.name}>{status}</output>
          {status === 'uploading' && <button onClick={() => cancelFile(id)}>Cancel {file.name}</button>}
          {/error|cancelled/.test(status) && <button onClick={() => retryFile(id)}>Retry {file.name}</button>}
        </p>
      ))}
    </>
  )
}

const paths = createTestPaths({
  builtOn: 'useUploader',
  act,
  render: (options) => render(<Uploads {...options} />),
  addFiles: (files) => userEvent.upload(screen.getByLabelText('Files'), files),
  readStatus: (file) => screen.queryByLabelText(file.name)?.textContent,
  showsRefusal: (file) => screen.queryByText(`${file.name} was refused`) !== null,
  cancel: (file) => userEvent.click(screen.getByText(`Cancel ${file.name}`)),
  retry: (file) => userEvent.click(screen.getByText(`Retry ${file.name}`)),
  // This interface has no Cancel button for a file that waits in the queue.
  offers: (button, { status }) => button !== 'cancel' || status === 'uploading',
})

for (const path of paths) test(path.description, path.test)
