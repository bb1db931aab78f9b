import { act, fireEvent, waitFor } from '@testing-library/react'
import { inspect } from 'machine-dropzone/devtools'
import { fileMachine, UploadError } from 'machine-dropzone/machines'
import { beforeEach, expect, test } from 'vitest'
import { childrenOf, nameOf, withDescendants } from '../../src/devtools/chart/definition'
import { outcomes } from '../../src/devtools/explain/outcomes'
import { waits } from '../../src/devtools/explain/waits'
import { collectReports } from '../machines/helpers'
import { closeAfterTest } from '../support/fixtures'
import { serve, withCors } from '../support/serve'
import { openPanel, panel, sized, startUploader, why } from './panel'

const never = () => new Promise(() => {})
const throws = () => Promise.reject(new Error('Broken'))
const http = (status, details?) => new UploadError('http', 'Refused', { status, ...details })
const failsWith = (error) => () => Promise.reject(error)
const says = (text) => waitFor(() => expect(why()).toContain(text))

beforeEach(() => void openPanel())

test('every state in which a file can rest has an explanation', () => {
  const passesThrough = ({ always }) => always?.some(({ guard }) => !guard)
  const resting = withDescendants(fileMachine.root).filter((node) => !childrenOf(node).length && !passesThrough(node))
  expect(Object.keys({ ...waits, ...outcomes }).sort()).toEqual(resting.map(nameOf).sort())
})

test.each([
  [
    { accept: 'image/*,.pdf' },
    'rejected_file_type',
    'Guard isAcceptedType is falsename a.txt type text/plain accept image/*,.pdf',
  ],
  [
    { maxSizeBytes: 1999 },
    'error_file_size',
    'too large.Guard isSizeInRange is falsesize 2,000 bytes maxSizeBytes 1,999 bytes',
  ],
  [
    { minSizeBytes: 2001 },
    'error_file_size',
    'too small.Guard isSizeInRange is falsesize 2,000 bytes minSizeBytes 2,001 bytes',
  ],
  [
    { validate: () => ({ code: 'narrow', message: 'Narrow', limit: 128, actual: 64 }) },
    'error_validation',
    'Your validator refused it.Guard passedValidation is falsefound 64 limit 128',
  ],
  [{ validate: throws }, 'error_validation', 'Your validator threw an error.'],
  [{ transform: throws }, 'error_validation', 'Your transform function threw an error.'],
  [
    { transform: failsWith({ code: 'too-many-pixels', message: 'Large', limit: 10, actual: 20 }) },
    'error_validation',
    'too many pixels for compressImage.Guard hasTransform is truefound 20 limit 10',
  ],
  [
    { adapter: failsWith(http(503, { retryAfter: null })), maxRetries: 1, retryDelay: 60_000 },
    'uploading.retry_wait',
    'status 503 failures 1',
  ],
  [
    { adapter: failsWith(new UploadError('https://host/?sig=1' as never, '')) },
    'exception_upload.no_reply',
    'error unknown',
  ],
  [{ validate: never }, 'preparing.validating', 'It waits for your validator to finish.'],
  [{ transform: never }, 'preparing.transforming', 'It waits for your transform function to finish.'],
  [{ autoUpload: false }, 'ready', 'Guard autoUploads is falseautoUpload false'],
  [{ adapter: undefined }, 'done', 'but was not uploaded'],
  [{ adapter: async () => 'stored' }, 'done', 'The server has said that it is stored.'],
  [{ adapter: undefined, getUploadParams: never }, 'getting_upload_params.fetching', 'your getUploadParams function'],
  [{ adapter: undefined, getUploadParams: throws }, 'error_upload_params', 'threw an error, or returned no url'],
  [{}, 'uploading.attempt.sending', 'stallTimeout is off'],
  [{ adapter: async () => 1, process: never }, 'headers_received.processing', 'your process function to finish'],
  [{ adapter: async () => 1, process: throws }, 'error_upload', 'your process function threw an error'],
  [
    { adapter: failsWith(http(503)), maxRetries: 3, retryDelay: 60_000 },
    'uploading.retry_wait',
    'Guard canRetry is trueerror http status 503 failures 1 maxRetries 3 retryDelay 60000 ms',
  ],
  [
    { adapter: failsWith(http(403)), maxRetries: 3 },
    'error_upload',
    'is not retried.Guard gotErrorReply is truestatus 403 error http Guard canRetry is falseretryable false',
  ],
  [{ adapter: failsWith(http(503)) }, 'error_upload', 'It is not retried, because maxRetries is 0.'],
  [
    { adapter: failsWith(http(503)), maxRetries: 2, retryDelay: 0 },
    'error_upload',
    'Guard canRetry is falseretries used 2 maxRetries 2',
  ],
  [
    { adapter: failsWith(http(429, { retryAfter: 7_200_000 })), maxRetries: 2 },
    'error_upload',
    'Guard canRetry is falseRetry-After 7,200,000 ms',
  ],
  [{ adapter: throws }, 'exception_upload.no_reply', 'The adapter threw an error.'],
  [{ stallTimeout: 5 }, 'exception_upload.no_reply', 'error stalled stallTimeout 5 ms'],
  [{ timeout: 5 }, 'exception_upload.no_reply', 'error timeout timeout 5 ms'],
  [
    { adapter: failsWith(new UploadError('file-unreadable', 'Gone')) },
    'exception_upload.needs_file',
    'changed, moved or deleted',
  ],
])('with %o, a file is in %s', async (options, state, words) => {
  // What the app's own functions throw is reported.
  collectReports()
  await startUploader(options).add(sized(2000))
  await says(words)
  expect(why().startsWith(`a.txt ${state}`), why()).toBe(true)
})

test.each([
  [{ maxFiles: 1 }, 'Guard isUnderMaxFiles is falsefiles in the list, with the new ones 2 maxFiles 1'],
  [{ duplicates: 'reject' }, 'Guard rejectsDuplicate is trueduplicates reject size 10 bytes'],
  [
    { maxTotalBytes: 19 },
    'Guard fitsTotalSize is falsesize 10 bytes size with the others 20 bytes maxTotalBytes 19 bytes',
  ],
  [{ concurrency: 1 }, 'Guard canGrantSlot is falseslots in use 1 concurrency 1 files ahead of it 0'],
])('with %o, a second file is explained by the first', async (options, words) => {
  const { add } = startUploader(options)
  await add(sized(10))
  await add(sized(10))
  await says(words)
})

test.each([
  [{ maxFiles: 2 }, 'files that came 3 maxFiles 2'],
  [{ multiple: false }, 'files that came 3 multiple false'],
])('with %o, the last of three that come at once is one too many', async (options, values) => {
  const name = `last-${Object.keys(options)}.txt`
  await startUploader(options).add(sized(1, 'first.txt'), sized(1, 'second.txt'), sized(1, name))
  fireEvent.click(await panel().findByRole('button', { name: `${name} rejected_max_files` }))
  expect(why()).toContain(`Guard isBatchFull is true${values}`)
})

test('a queued file’s place moves up as others finish', async () => {
  const { add, requests } = startUploader({ concurrency: 1 })
  await add(sized(1), sized(2), sized(3))
  await add(sized(4))
  await says('files ahead of it 2')
  await act(async () => requests[0].succeed())
  await says('files ahead of it 1')
})

test('a refusal keeps the values that were compared, after the options change', async () => {
  const { add, uploader } = startUploader({ maxSizeBytes: 5 })
  await add(sized(10))
  await act(async () => uploader.configure({ maxSizeBytes: 500, concurrency: 3 }))
  await panel().findAllByText(/^settled/)
  await says('size 10 bytes maxSizeBytes 5 bytes')
})

test('a file is explained through a pause, its last byte, a cancel and its removal', async () => {
  const { add, requests, uploader } = startUploader({}, { resumable: true })
  await add(sized(10))
  const [file] = uploader.getFiles()
  await act(async () => requests[0].progress(40))
  await says('sent 40% Guard watchesForStalls is truestallTimeout 30,000 ms')
  await act(async () => file.pause())
  await says('It was paused, and waits to be resumed.')
  await act(async () => file.resume())
  await act(async () => requests[1].progress(100))
  await says('it waits for the server to answer')
  await act(async () => file.cancel())
  await says('It was cancelled. Its last byte had left, so the server may have stored it.')
  await act(async () => file.remove())
  await says('It was removed by your code')
})

test('a file that is refused and gets no row keeps its reason', async () => {
  const { add } = startUploader({ maxFiles: 1, overflow: 'replace', maxSizeBytes: 5 })
  await add(sized(1))
  await add(sized(10, 'large.txt'))
  await says('large.txt removedIt is too large.Guard isSizeInRange is falsesize 10 bytes')
  expect(panel().getByRole('button', { current: true }).textContent).toBe('large.txt error_file_size')
})

test('a failed transform is told from a failed validator, also when `inspect` comes later', async () => {
  collectReports()
  const { add, uploader } = startUploader({ inspect: undefined, transform: throws })
  await add(sized(1, 'early.txt'))
  await act(async () => uploader.configure({ inspect }))
  fireEvent.click(await panel().findByRole('button', { name: 'early.txt error_validation' }))
  expect(why()).toContain('Your transform function threw an error.')
})

test('a reply that is cut after its headers is not blamed on the request', async () => {
  const server = closeAfterTest(
    await serve({
      '/': withCors((request, response) => {
        request
          .resume()
          .on('end', () => response.writeHead(200, { 'Content-Length': 99 }).write('{', () => replies.push(response)))
      }),
    }),
  )
  const replies = []
  await startUploader({ adapter: undefined, getUploadParams: () => ({ url: server.url }) }).add(sized(1))
  await says('the rest of the reply is still arriving')
  replies[0].destroy()
  await says('The server took it, but the rest of the reply was cut off')
})
