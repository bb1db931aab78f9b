import { fireEvent, render, screen } from '@testing-library/react'
import { useDropzone, useFilePreview, useUploader } from 'machine-dropzone'
import { Activity } from 'react'
import { expect, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { controlled, makeFile, step, trackObjectUrls } from './helpers'

function Photo({ validator, ...options }) {
  const { files, addFiles } = useUploader({ autoUpload: true, ...options })
  const { getRootProps } = useDropzone({ onDrop: addFiles, validator })
  const { previewUrl } = useFilePreview(files[0]?.file)
  return <p {...getRootProps({ title: previewUrl })}>{files[0]?.status ?? 'empty'}</p>
}

describeBothModes('the hooks in <Activity>', () => {
  test('a file is validated and uploaded while hidden, and shows with a live preview afterwards', async () => {
    const live = trackObjectUrls()
    const props = { validator: controlled(), adapter: controlled(), onUploadSuccess: vi.fn() }
    const view = (mode) => (
      <Activity mode={mode}>
        <Photo {...props} />
      </Activity>
    )
    const { rerender } = render(view('visible'))
    fireEvent.drop(screen.getByText('empty'), { dataTransfer: { files: [makeFile('a.png')] } })
    await step(() => rerender(view('hidden')))
    await step(() => props.validator.calls[0].resolve(null))
    for (const mode of ['visible', 'hidden']) await step(() => rerender(view(mode)))
    await step(() => props.adapter.calls[0].resolve())
    expect(props.onUploadSuccess).toHaveBeenCalledOnce()
    await step(() => rerender(view('visible')))
    expect([props.adapter.calls.length, ...live.keys()]).toEqual([1, screen.getByText('success').title])
  })
})
