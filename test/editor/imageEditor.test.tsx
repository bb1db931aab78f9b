import { act, render } from '@testing-library/react'
import { createUploader, MachineDropzone } from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'

test.each([
  [{ aspect: 0 }, '`aspect` must be a number above 0'],
  [{ aspect: NaN }, '`aspect` must be a number above 0'],
  [{ aspect: '16:9' }, 'such as 16 / 9, not 16:9'],
  [{ shape: 'circle' }, "`shape` must be 'rect' or 'round'"],
])('%o is refused', (options, message) => {
  expect(() => imageEditor(options)).toThrow(message)
})

test.each([imageEditor, true])('an `editor` that is not the result of a call is refused', (editor) => {
  expect(() => createUploader({ editor })).toThrow('`editor` takes the result of a call: `imageEditor()`')
})

test('in jsdom, which shows no pictures, they are uploaded unchanged', async () => {
  const adapter = createFakeAdapter()
  const photo = new File(['pixels'], 'photo.png', { type: 'image/png' })
  await act(async () => render(<MachineDropzone adapter={adapter} editor={imageEditor()} initialFiles={[photo]} />))
  expect(adapter.requests).toHaveLength(1)
  expect(adapter.requests[0].file).toBe(photo)
})

test('a zone with an editor renders on a server, with no dialog', () => {
  const html = renderToString(<MachineDropzone editor={imageEditor({ shape: 'round' })} />)
  expect(html).toContain('dzu-dropzone')
  expect(html).not.toContain('<dialog')
})
