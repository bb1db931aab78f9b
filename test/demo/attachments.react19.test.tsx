import { act, fireEvent, render, screen, within } from '@testing-library/react'
import { createTestPaths } from 'machine-dropzone/testing'
import { test } from 'vitest'
import { Attachments } from '../../demo/recipes/Attachments'

const words = {
  pending: 'Waiting',
  uploading: 'Uploading',
  success: 'Done',
  error: /^Failed: ./,
  cancelled: /^Cancelled/,
}
const press = (verb) => (file) => fireEvent.click(screen.getByLabelText(`${verb} ${file.name}`))

const paths = createTestPaths({
  builtOn: 'useUploader',
  act,
  render: (options) => render(<Attachments {...options} />),
  addFiles: (files) => fireEvent.change(screen.getByLabelText('Attachments'), { target: { files } }),
  readStatus(file) {
    const row = screen.queryByLabelText(file.name)
    return row && within(row).getByRole('status', { hidden: true }).textContent
  },
  statusText: ({ status }) => words[status],
  showsRefusal: (file) => screen.getByRole('alert', { hidden: true }).textContent.includes(file.name),
  cancel: press('Cancel'),
  retry: press('Retry'),
  remove: press('Remove'),
  uploadAll: () => fireEvent.click(screen.getByText('Upload')),
  // The Upload button is there only while a file has passed its checks and waits to be started.
  offers: (button, { status, phase }) => button !== 'uploadAll' || (status === 'pending' && !phase),
})

for (const path of paths) test(path.description, path.test)
