import { createUploader, dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { filesOf, namesIn, nextTask, textFiles } from './helpers'

function start(options = {}) {
  const adapter = createFakeAdapter({ resumable: true })
  const uploader = createUploader({ adapter, maxRetries: 0, ...options })
  onTestFinished(uploader.destroy)
  return { uploader, requests: adapter.requests }
}

describe('`actorRef`', () => {
  test("of an uploader is the dropzone's actor, and either one sees what the other is told", () => {
    const { uploader } = start()
    expect(uploader.actorRef.getSnapshot().machine).toBe(dropzoneMachine)
    uploader.addFiles(textFiles('a'))
    uploader.actorRef.send({ type: 'add', files: textFiles('b') })
    expect(namesIn(uploader.actorRef)).toEqual(['a', 'b'])
    expect(uploader.getFiles().map(({ meta }) => meta.name)).toEqual(['a', 'b'])

    uploader.destroy()
    expect(uploader.actorRef.getSnapshot().status).toBe('done')
  })

  test("of a `fileWithMeta` is the file's actor, with the same id", () => {
    const { uploader } = start()
    uploader.addFiles(textFiles('a'))
    const [{ actorRef, meta }] = uploader.getFiles()
    expect(actorRef).toBe(filesOf(uploader.actorRef)[0])
    expect(actorRef.getSnapshot().machine).toBe(fileMachine)
    expect(actorRef.getSnapshot().context.id).toBe(meta.id)
  })

  test('of a `fileWithMeta` is not enumerable, so no copy, log or store gets it', () => {
    const { uploader } = start()
    uploader.addFiles(textFiles('a'))
    const [file] = uploader.getFiles()
    const keys = []
    for (const key in file) keys.push(key)
    expect(keys.sort()).toEqual(['cancel', 'file', 'meta', 'pause', 'remove', 'restart', 'resume', 'setData'])
    expect(Object.keys({ ...file }).sort()).toEqual(keys)
    expect(Object.keys(JSON.parse(JSON.stringify(file))).sort()).toEqual(['file', 'meta'])
  })
})

describe('`counts`', () => {
  test('has each listed file once, in the snapshots of the uploader and of its actor', async () => {
    const { uploader, requests } = start({
      accept: '.txt',
      maxSizeBytes: 14,
      concurrency: 4,
      storedFiles: [{ name: 'stored', size: 1, url: '/stored' }],
      validate: ({ meta }) => meta.name === 'invalid.txt',
    })
    const expectCounts = (done, failed, cancelled, remaining) => {
      expect(uploader.getSnapshot().counts).toEqual({ done, failed, cancelled, remaining })
      expect(uploader.actorRef.getSnapshot().context.counts).toEqual({ done, failed, cancelled, remaining })
      expect(uploader.getFiles()).toHaveLength(done + failed + cancelled + remaining)
    }
    expectCounts(1, 0, 0, 0)

    uploader.addFiles(textFiles('done.txt', 'failed.txt', 'cancelled.txt', 'paused.txt', 'queued.txt'))
    uploader.addFiles(textFiles('rejected.png', 'invalid.txt', 'much-too-large.txt'))
    expectCounts(1, 2, 0, 5)

    const [, done, , cancelled, paused] = uploader.getFiles()
    requests[0].succeed()
    requests[1].fail()
    cancelled.cancel()
    paused.pause()
    await expect.poll(() => uploader.getSnapshot().counts.failed).toBe(3)
    expectCounts(2, 3, 1, 2)

    uploader.retryAll()
    expectCounts(2, 2, 0, 4)
    done.remove()
    expectCounts(1, 2, 0, 4)
    uploader.clear()
    expectCounts(0, 0, 0, 0)
  })

  test('has a file that waits to be started as remaining', () => {
    const { uploader } = start({ autoUpload: false })
    uploader.addFiles(textFiles('a'))
    expect(uploader.getSnapshot()).toMatchObject({ state: 'settled', counts: { remaining: 1 } })
  })

  test('is the same object through progress, so that a selector of it is quiet', async () => {
    const { uploader, requests } = start()
    uploader.addFiles(textFiles('a.txt'))
    const { counts } = uploader.getSnapshot()
    requests[0].progress(60)
    await nextTask()
    expect(uploader.getSnapshot().progress.percent).toBe(60)
    expect(uploader.getSnapshot().counts).toBe(counts)
  })
})
