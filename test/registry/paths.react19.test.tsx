import { act, fireEvent, render, screen } from '@testing-library/react'
import { createTestPaths } from 'machine-dropzone/testing'
import { describe, test } from 'vitest'
import { AttachmentComposer } from '@/components/ui/attachment-composer'
import { Dropzone } from '@/components/ui/dropzone'

const statusWords = {
  pending: 'Waiting',
  uploading: 'Uploading',
  success: 'Uploaded',
  error: /^Failed: (?!undefined)./,
  cancelled: /^Cancelled/,
}
const phaseWords = {
  editing: 'Editing',
  transforming: 'Preparing',
  validating: 'Checking',
  queued: 'Waiting',
  offline: 'Waiting for the network',
  retry_wait: 'Trying again soon',
  processing: 'Processing',
}
const press = (verb) => (file) => fireEvent.click(screen.getByLabelText(`${verb} ${file.name}`))

describe.each([
  { name: 'dropzone', item: (options) => <Dropzone {...options} /> },
  { name: 'attachment-composer', item: (options) => <AttachmentComposer {...options} onSend={() => {}} /> },
])('$name', ({ item }) => {
  const paths = createTestPaths({
    builtOn: 'useUploader',
    act,
    render: (options) => render(item(options)),
    addFiles: (files) => fireEvent.change(document.querySelector('input[type=file]'), { target: { files } }),
    readStatus: (file) => screen.queryByLabelText(file.name)?.querySelector('[data-slot=upload-status]').textContent,
    statusText: ({ status, phase }) => phaseWords[phase] ?? statusWords[status],
    showsRefusal: (file) => screen.getByRole('alert', { hidden: true }).textContent.includes(file.name),
    showsEditing: true,
    showsProcessing: true,
    cancel: press('Cancel'),
    retry: press('Retry'),
    remove: press('Remove'),
    uploadAll: () => fireEvent.click(screen.getByText('Upload')),
    // The Upload button is there only while a file has passed its checks and waits to be started.
    offers: (button, { status, phase }) => button !== 'uploadAll' || (status === 'pending' && !phase),
  })

  for (const path of paths) test(path.description, path.test)
})
