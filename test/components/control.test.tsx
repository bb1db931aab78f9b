import { createUploader } from 'machine-dropzone'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeBothModes } from '../support/strictMode'
import { button, controlled, makeFile, namesOf, pick, press, renderZone, rowNames, rowStatuses, step } from './helpers'

describeBothModes('row buttons', () => {
  test('start, cancel, retry and remove a file', async () => {
    const zone = renderZone({ autoUpload: false })
    await pick('a')
    const seen = [...rowStatuses()]
    for (const name of ['Upload a', 'Cancel a', 'Retry a']) {
      await press(name)
      seen.push(...rowStatuses())
    }
    await zone.finish(1)
    expect([...seen, ...rowStatuses()]).toEqual(['Ready', '0%', 'Cancelled', '0%', 'Uploaded'])
    expect([button('Retry a'), button('Cancel a'), button('Pause a')]).toEqual([null, null, null])
    await press('Remove a')
    expect(rowNames()).toEqual([])
  })

  test.each([false, () => false])('can… props of %s bind the person, not the program', async (no) => {
    const zone = renderZone({ canCancel: no, canRestart: no, canRemove: no })
    await pick('a')
    for (const command of ['cancel', 'restart', 'remove']) {
      expect(button(/ a$/)).toBeNull()
      await step(zone.files.a[command])
    }
    expect(zone.statuses('a').slice(3)).toEqual([
      'aborted',
      'restarted',
      'getting_upload_params',
      'uploading',
      'removed',
    ])
  })

  test('with canCancel off, Remove is no way round it', async () => {
    const zone = renderZone({ canCancel: false })
    await pick('a')
    expect(button('Remove a')).toBeNull()
    await zone.finish(0)
    expect(button('Remove a')).not.toBeNull()
  })

  test('a function follows the status of the files', async () => {
    const allDone = (files) => files.every(({ meta }) => meta.status === 'done')
    const zone = renderZone({ canRemove: allDone, onSubmit() {}, submitButtonDisabled: (files) => files.length > 1 })
    await pick('a', 'b')
    await zone.finish(0)
    expect(button('Remove a')).toBeNull()
    await zone.finish(1)
    expect(button('Submit')).toBeDisabled()
    await press('Remove a')
    expect(button('Submit')).toBeEnabled()
  })
})

describeBothModes('the ref', () => {
  test('adds, uploads, cancels, retries, lists and clears', async () => {
    const zone = renderZone({ autoUpload: false, maxSizeBytes: 10 })
    const { addFiles, upload, cancelAll, retryAll, getFiles, clear } = zone.handle.current
    let outcome
    await step(() => {
      addFiles([makeFile('a'), makeFile('b'), makeFile('big', 11)])
      outcome = upload()
    })
    await zone.finish(0, { id: 7 })
    await step(cancelAll)
    const { successful, failed } = await outcome
    expect([namesOf(successful), namesOf(failed), successful[0].meta.response]).toEqual([
      ['a'],
      ['b', 'big'],
      { id: 7 },
    ])
    await step(retryAll)
    expect([zone.sent(), namesOf(getFiles())]).toEqual([
      ['a', 'b', 'b'],
      ['a', 'b', 'big'],
    ])
    await step(clear)
    expect([rowNames(), zone.requests[2].signal.aborted]).toEqual([[], true])
  })

  test('addFiles names the fault when it is given no files', async () => {
    const zone = renderZone()
    expect(() => zone.handle.current.addFiles(['/a.png'])).toThrow(/`addFiles` takes an array of File/)
  })

  test('upload() resolves when the zone is unmounted', async () => {
    const zone = renderZone({ autoUpload: false })
    await pick('a')
    let outcome
    await step(() => (outcome = zone.handle.current.upload()))
    await step(zone.unmount)
    expect((await outcome).successful).toEqual([])
  })
})

describeBothModes('settling', () => {
  test('onAllComplete is called once each time, however the last file ends', async () => {
    const onAllComplete = vi.fn()
    const zone = renderZone({ onAllComplete })
    await pick('a', 'b')
    await zone.finish(0)
    expect(onAllComplete).toHaveBeenCalledTimes(0)
    await zone.fail(1)
    expect(onAllComplete).toHaveBeenCalledTimes(1)
    await press('Retry b')
    await zone.finish(2)
    expect(onAllComplete).toHaveBeenCalledTimes(2)
  })

  test('uploadOnSubmit holds the files, and calls onSubmit when they have settled', async () => {
    const onSubmit = vi.fn()
    const zone = renderZone({ uploadOnSubmit: true, onSubmit })
    await pick('a', 'b')
    expect([zone.sent(), button('Upload a')]).toEqual([[], null])
    await press('Submit')
    expect(button('Submit')).toBeDisabled()
    await zone.finish(0)
    expect(onSubmit).not.toHaveBeenCalled()
    await zone.fail(1)
    expect(onSubmit.mock.calls.map((lists) => lists.map(namesOf))).toEqual([[['a'], ['a', 'b']]])
  })

  test.each(['unmount', 'clear'])('uploadOnSubmit does not submit after %s', async (way) => {
    const onSubmit = vi.fn()
    const zone = renderZone({ uploadOnSubmit: true, onSubmit })
    await pick('a')
    await press('Submit')
    await step(way === 'clear' ? zone.handle.current.clear : zone.unmount)
    expect(onSubmit).not.toHaveBeenCalled()
  })
})

describeBothModes("the app's own uploader", () => {
  function own(options = {}) {
    const adapter = controlled()
    const uploader = createUploader({ adapter, ...options })
    onTestFinished(uploader.destroy)
    return { uploader, requests: adapter.calls }
  }

  test('outlives the view, and the next view shows it', async () => {
    const { uploader, requests } = own({ accept: '.txt' })
    const first = renderZone({ uploader })
    await pick('a.txt', 'b.txt', 'c.png')
    first.unmount()
    await step(() => requests[0].resolve())
    const onAllComplete = vi.fn()
    const second = renderZone({ uploader, onAllComplete })
    expect(rowStatuses()).toEqual(['Uploaded', '0%'])
    await step(() => requests[1].resolve())
    expect([first.statuses('a.txt').at(-1), second.statuses('b.txt')]).toEqual([
      'uploading',
      ['headers_received', 'done'],
    ])
    expect(onAllComplete).toHaveBeenCalledTimes(1)
  })

  test('can be swapped for another', async () => {
    const zone = renderZone({ uploader: own().uploader })
    await pick('a')
    const { uploader } = own()
    await zone.rerender({ uploader })
    await pick('b')
    expect([rowNames(), namesOf(uploader.getFiles()), namesOf(zone.handle.current.getFiles())]).toEqual([
      ['b'],
      ['b'],
      ['b'],
    ])
  })
})
