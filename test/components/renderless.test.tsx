import { fireEvent, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { useUploader } from 'machine-dropzone'
import { Dropzone, FileList, UploadTrigger } from 'machine-dropzone/components'
import { expect, test, vi } from 'vitest'
import { controlled, makeFile, namesOf, step, trackObjectUrls } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'

function App({ listProps, onDropRejected, ...options }) {
  const { files, addFiles, removeFile, retryFile, cancelFile } = useUploader({ autoUpload: true, ...options })
  return (
    <>
      <Dropzone onDrop={addFiles} onDropRejected={onDropRejected} maxFileSize={10}>
        {({ getRootProps, isDragActive }) => <p {...getRootProps()}>{isDragActive ? 'over' : 'zone'}</p>}
      </Dropzone>
      <FileList files={files} onRemove={removeFile} onRetry={retryFile} onCancel={cancelFile} {...listProps}>
        {({ file, preview, isPreviewLoading, ...commands }) => (
          <li title={file.status} aria-busy={isPreviewLoading}>
            {preview && <img src={preview} alt={file.file.name} />}
            {Object.entries(commands).map(([name, run]) => (
              <button key={name} onClick={run}>{`${name} ${file.file.name}`}</button>
            ))}
          </li>
        )}
      </FileList>
    </>
  )
}

const drop = (...files) =>
  fireEvent.drop(screen.getByRole('button', { name: /zone|over/ }), { dataTransfer: { files } })
const press = (name) => step(() => fireEvent.click(screen.getByText(name)))
const statuses = () => screen.queryAllByRole('listitem').map(({ title }) => title)
const previews = () => screen.queryAllByRole('img').map(({ alt }) => alt)

function renderTrigger(props) {
  const { container } = render(
    <UploadTrigger {...props}>
      {({ open, inputProps }) => [<input key="input" {...inputProps} />, <button key="button" onClick={open} />]}
    </UploadTrigger>,
  )
  const dialog = vi.fn()
  container.firstChild.addEventListener('click', dialog)
  fireEvent.click(screen.getByRole('button'))
  return { input: container.firstChild, dialogs: dialog.mock.calls.length }
}

describeBothModes('renderless components', () => {
  test("Dropzone takes the hook's options, and FileList binds each command to its file", async () => {
    const [adapter, onDropRejected] = [controlled(), vi.fn()]
    render(<App adapter={adapter} onDropRejected={onDropRejected} />)
    fireEvent.dragEnter(screen.getByText('zone'))
    expect(screen.getByText('over')).toBeVisible()
    await step(() => drop(makeFile('a'), makeFile('b'), makeFile('large', 11)))
    expect(namesOf(onDropRejected.mock.calls[0][0])).toEqual(['large'])
    await press('cancel b')
    expect(statuses()).toEqual(['uploading', 'cancelled'])
    await step(() => adapter.calls[1].reject(adapter.calls[1].signal.reason))
    await press('retry b')
    await press('remove a')
    expect([statuses(), namesOf(adapter.calls)]).toEqual([['uploading'], ['a', 'b', 'b']])
  })

  test('FileList previews images and stored thumbnails, unless told not to', async () => {
    const live = trackObjectUrls()
    const storedFiles = [
      { name: 'bare.png', size: 1, url: '/1' },
      { name: 'old.png', size: 1, url: '/2', previewUrl: '/small' },
    ]
    const { rerender } = render(<App storedFiles={storedFiles} />)
    drop(makeFile('a.png'), makeFile('b.txt'), makeFile('c.svg'))
    expect(screen.getAllByRole('listitem', { busy: true })).toHaveLength(1)
    await screen.findByAltText('c.svg')
    expect([previews(), live.size]).toEqual([['old.png', 'a.png', 'c.svg'], 1])
    rerender(<App storedFiles={storedFiles} listProps={{ previewEnabled: false }} />)
    expect([previews(), live.size]).toEqual([[], 0])
  })

  test('UploadTrigger opens the dialog and hands over the files', async () => {
    const onSelect = vi.fn()
    const { input, dialogs } = renderTrigger({ onSelect, accept: ['.png'] })
    expect([dialogs, input.accept, input.multiple]).toEqual([1, '.png', true])
    fireEvent.change(input)
    await userEvent.upload(input, makeFile('a.png'))
    expect(onSelect.mock.calls.map(([files]) => namesOf(files))).toEqual([['a.png']])
  })

  test('UploadTrigger can be single, and disabled', () => {
    const { input, dialogs } = renderTrigger({ multiple: false, disabled: true })
    expect([dialogs, input.multiple, input.disabled]).toEqual([0, false, true])
  })
})
