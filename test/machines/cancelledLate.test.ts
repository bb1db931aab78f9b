import { createUploader, UploadError } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, onTestFinished, test } from 'vitest'
import { textFile } from './helpers'

function start(options = {}) {
  const adapter = createFakeAdapter()
  const uploader = createUploader({ adapter, ...options })
  onTestFinished(uploader.destroy)
  uploader.addFiles([textFile()])
  return { file: uploader.getFiles()[0], requests: adapter.requests }
}

test.each([
  [50, undefined],
  [100, true],
])('a cancel at %i percent gives `mayBeStored: %s`', (percent, mayBeStored) => {
  const { file, requests } = start()
  requests[0].progress(percent)
  expect(file.meta.mayBeStored).toBeUndefined()
  file.cancel()
  expect([file.meta.status, file.meta.mayBeStored]).toEqual(['aborted', mayBeStored])
})

test.each([
  ['got no reply', new UploadError('network', 'Lost'), true],
  ['timed out at a gateway', new UploadError('http', 'Timeout', { status: 504 }), true],
  ['was turned away', new UploadError('http', 'Busy', { status: 503 }), undefined],
])('a cancel before the retry of a whole request that %s', async (_, error, mayBeStored) => {
  const { file, requests } = start({ maxRetries: 1, retryDelay: 60_000 })
  requests[0].progress(100)
  requests[0].fail(error)
  await expect.poll(() => file.meta.phase).toBe('retry_wait')
  file.cancel()
  expect(file.meta.mayBeStored).toBe(mayBeStored)
})

test('the doubt outlasts a restart that is cancelled too, and ends when the server takes the file', async () => {
  const { file, requests } = start()
  requests[0].progress(100)
  file.cancel()
  file.restart()
  expect(file.meta.mayBeStored).toBeUndefined()
  file.cancel()
  expect(file.meta.mayBeStored).toBe(true)

  file.restart()
  requests[2].succeed()
  await expect.poll(() => file.meta.status).toBe('done')
  file.restart()
  file.cancel()
  expect(file.meta.mayBeStored).toBeUndefined()
})
