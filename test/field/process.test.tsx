import { waitFor } from '@testing-library/react'
import { UploadError } from 'machine-dropzone'
import { de } from 'machine-dropzone/locales'
import { expect, test, vi } from 'vitest'
import { button, controlled, find, pick, press, rowStatuses, step, textsOf, UPLOAD } from '../components/helpers'
import { renderUploader } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { outline, renderField } from './helpers'

async function startProcessing(props = {}, wrap?) {
  const process = controlled()
  const zone = renderField({ process, ...props }, wrap)
  await pick('a.txt')
  await zone.finish(0, { id: 'raw' })
  return { ...zone, runs: process.calls, file: zone.files['a.txt'] }
}

describeBothModes('process', () => {
  test('is a phase of headers_received that reads the reply, and its result replaces that', async () => {
    const { runs, file, statuses, told } = await startProcessing()
    expect(runs[0].file.meta).toMatchObject({
      status: 'headers_received',
      phase: 'processing',
      response: { id: 'raw' },
    })
    expect([rowStatuses(), find('.dzu-previewContainer progress').hasAttribute('value')]).toEqual([
      ['Processing'],
      false,
    ])
    await step(() => runs[0].onProgress(40.6))
    await waitFor(() => expect(textsOf('.dzu-previewDetails')).toEqual([expect.stringMatching(/40% · Processing$/)]))
    expect(file.meta.processPercent).toBe(40.6)

    await step(() => runs[0].resolve({ id: 'clean' }))
    expect(statuses('a.txt')).toEqual(['preparing', ...UPLOAD])
    expect(file.meta).toMatchObject({ response: { id: 'clean' }, processPercent: undefined })
    expect(told.map(([{ status, id }]) => [status, id])).toEqual([
      ['pending', undefined],
      ['done', 'clean'],
    ])
  })

  test('keeps the reply if it gives no result', async () => {
    const { runs, file } = await startProcessing()
    await step(() => runs[0].resolve())
    expect(file.meta).toMatchObject({ status: 'done', response: { id: 'raw' } })
  })

  test('holds no slot, but the work is not complete and nothing can be submitted', async () => {
    const onAllComplete = vi.fn()
    const { runs, sent, finish, handle } = await startProcessing(
      { concurrency: 1, onAllComplete, name: 'docs', onSubmit() {} },
      (zone) => <form>{zone}</form>,
    )
    await pick('b.txt')
    expect(sent()).toEqual(['a.txt', 'b.txt'])
    await finish(1)
    let result
    await step(() => handle.current.upload().then((settled) => (result = settled)))
    await step(() => runs[1].resolve())
    expect([result, onAllComplete.mock.calls, find('form').checkValidity(), button('Submit').disabled]).toEqual([
      undefined,
      [],
      false,
      true,
    ])
    await step(() => runs[0].resolve())
    expect([result.successful.length, onAllComplete.mock.calls.length, find('form').checkValidity()]).toEqual([
      2,
      1,
      true,
    ])
  })

  test('fails the file with what it throws, and a retry runs it again with no bytes', async () => {
    const { runs, file, requests, statuses, told } = await startProcessing({ maxRetries: 3, retryDelay: 0 })
    const refusal = new Error('Virus found: EICAR_Test')
    await step(() => runs[0].reject(refusal))
    expect(file.meta.error).toEqual({ code: 'process-failed', message: refusal.message, cause: refusal })
    expect([rowStatuses(), outline(told.at(-1)), runs.length]).toEqual([[refusal.message], ['a.txt failed'], 1])

    await press('Retry a.txt')
    expect(runs[1].file.meta).toMatchObject({ response: { id: 'raw' }, percent: 100, error: undefined })
    await step(() => runs[1].resolve())
    expect(statuses('a.txt').slice(4)).toEqual(['error_upload', 'restarted', 'headers_received', 'done'])
    expect(requests).toHaveLength(1)

    await step(file.restart)
    expect(requests).toHaveLength(2)
  })

  test.each([
    [new TypeError('Failed to fetch'), 'Connection lost. Check your internet and try again', true],
    [new TypeError('x is not a function'), 'Something went wrong. Try again later', true],
    [new UploadError('http', 'It holds a macro', { status: 422 }), 'It holds a macro', false],
  ])('words %s for the person, and offers Retry only if it can help', async (thrown, words, offersRetry) => {
    const { runs } = await startProcessing()
    await step(() => runs[0].reject(thrown))
    expect([rowStatuses(), button('Retry a.txt') !== null]).toEqual([[words], offersRetry])
  })

  test('can be cancelled, and then goes on with no bytes', async () => {
    const { runs, requests } = await startProcessing()
    await press('Cancel a.txt')
    await step(() => runs[0].resolve())
    expect([runs[0].signal.aborted, rowStatuses()]).toEqual([true, ['Cancelled, but it may have been stored']])
    await press('Retry a.txt')
    expect([runs.length, requests.length, rowStatuses()]).toEqual([2, 1, ['Processing']])
  })

  test.each(['remove', 'unmount'])('is aborted on %s', async (way) => {
    const { runs, file, unmount } = await startProcessing()
    await step({ remove: file.remove, unmount }[way])
    expect(runs[0].signal.aborted).toBe(true)
  })

  test('has its word in a locale', async () => {
    await startProcessing({ labels: de })
    expect(rowStatuses()).toEqual(['Wird verarbeitet'])
  })

  test('works in useUploader', async () => {
    const [process, onUploadSuccess, onUploadStart] = [controlled(), vi.fn(), vi.fn()]
    const hook = renderUploader({ process, onUploadSuccess, onUploadStart, autoUpload: true })
    await hook.add('a.txt')
    await step(() => hook.requests[0].resolve('raw'))
    await step(() => process.calls[0].onProgress(30))
    await waitFor(() =>
      expect(hook.result.current.files[0]).toMatchObject({
        status: 'uploading',
        phase: 'processing',
        processPercent: 30,
      }),
    )
    expect([hook.result.current.isBusy, onUploadSuccess.mock.calls]).toEqual([true, []])
    await step(() => process.calls[0].resolve('clean'))
    expect([onUploadStart.mock.calls.length, onUploadSuccess.mock.calls.map(([, response]) => response)]).toEqual([
      1,
      ['clean'],
    ])
  })
})
