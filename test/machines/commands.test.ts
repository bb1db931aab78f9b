import { createUploader, dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { sha256 } from '../support/uploadServer'
import { collectWarnings, filesOf, namesIn, nextTask, run, startServer, statusOf, textFiles, until } from './helpers'

describe("a command that is sent straight to a file's ref", () => {
  test.each([
    ['cancel', ['aborted', 'done', 'done']],
    ['remove', ['done', 'done']],
    ['pause', ['uploading', 'done', 'done']],
  ])('`%s` frees its slot, and the queue goes on', async (type, statuses) => {
    const { server, adapter, hashesOfAnswered } = await startServer()
    server.next('hold')
    const resumable = Object.assign(adapter, { discard: async () => {} })
    const { actor } = run(dropzoneMachine, { input: { adapter: resumable, concurrency: 1 } })
    actor.send({ type: 'add', files: textFiles('a', 'b', 'c') })
    const request = await server.request(0)
    const [first, , last] = filesOf(actor)
    first.send({ type })
    await until(last, 'done')

    expect(filesOf(actor).map(statusOf)).toEqual(statuses)
    expect(hashesOfAnswered()).toEqual([sha256('b'), sha256('c')])
    await expect.poll(() => request.state).toBe('aborted')
  })

  test.each(['cancel', 'remove'])('`%s` takes a waiting file out of the queue', async (type) => {
    const adapter = createFakeAdapter()
    const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 1 } })
    actor.send({ type: 'add', files: textFiles('a', 'b', 'c') })
    filesOf(actor)[1].send({ type })
    adapter.requests[0].succeed()
    await expect.poll(() => adapter.requests.map(({ file }) => file.name)).toEqual(['a', 'c'])
  })

  test.each([
    ['cancel', 'restart'],
    ['pause', 'resume'],
  ])('`%s` and then `%s` put it at the back of the queue', async (stop, goOn) => {
    const adapter = createFakeAdapter({ resumable: true })
    const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 1 } })
    actor.send({ type: 'add', files: textFiles('a', 'b') })
    for (const type of [stop, goOn]) filesOf(actor)[0].send({ type })
    await nextTask()
    const requests = () => adapter.requests.map(({ file, state }) => `${file.name} ${state}`)
    expect(requests()).toEqual(['a aborted', 'b open'])

    adapter.requests[1].succeed()
    await expect.poll(requests).toEqual(['a aborted', 'b succeeded', 'a open'])
  })

  test('`remove` in a loop over all files starts none of them', async () => {
    const warnings = collectWarnings()
    const adapter = createFakeAdapter()
    const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 1 } })
    actor.send({ type: 'add', files: textFiles('a', 'b', 'c') })
    for (const file of filesOf(actor)) file.send({ type: 'remove' })
    await nextTask()
    expect([actor.getSnapshot().value, adapter.requests.length, warnings]).toEqual(['empty', 1, []])
  })

  test('ends the wait of `upload()`', async () => {
    const uploader = createUploader({ adapter: createFakeAdapter() })
    onTestFinished(uploader.destroy)
    uploader.addFiles(textFiles('a'))
    const result = uploader.upload()
    uploader.getFiles()[0].actorRef.send({ type: 'cancel' })
    expect((await result).failed.map(({ meta }) => meta.status)).toEqual(['aborted'])
  })
})

describe('`configure`', () => {
  function start(input) {
    const { actor, statuses } = run(dropzoneMachine, { input })
    const configure = (options) => actor.send({ type: 'configure', options })
    return { actor, statuses, configure, add: (...names) => actor.send({ type: 'add', files: textFiles(...names) }) }
  }

  test('keeps the options that it leaves out', () => {
    const adapter = createFakeAdapter()
    const { actor, statuses, configure, add } = start({ adapter, accept: '.txt' })
    configure({ maxFiles: 2 })
    configure({ concurrency: 1 })
    add('a.png', 'b.txt')
    add('c.txt', 'd.txt')

    expect(statuses.filter((entry) => entry.includes('rejected'))).toEqual([
      'a.png rejected_file_type',
      'd.txt rejected_max_files',
    ])
    expect(filesOf(actor).map(statusOf)).toEqual(['uploading', 'getting_upload_params'])
  })

  test('puts back the default of an option that is given as `undefined`', () => {
    const { actor, configure, add } = start({ maxFiles: 1 })
    configure({ maxFiles: undefined })
    add('a', 'b')
    expect(namesIn(actor)).toEqual(['a', 'b'])
  })

  test('starts waiting files when `concurrency` grows, and stops none when it shrinks', () => {
    const adapter = createFakeAdapter()
    const { configure, add } = start({ adapter, concurrency: 1 })
    add('a', 'b', 'c')
    configure({ concurrency: 2 })
    configure({ concurrency: 1 })
    expect(adapter.requests.map(({ state }) => state)).toEqual(['open', 'open'])
  })

  test('reaches the files that are listed already', async () => {
    const [first, second] = [createFakeAdapter(), createFakeAdapter()]
    const heard = []
    const { actor, configure, add } = start({ adapter: first, concurrency: 1 })
    add('a', 'b')
    configure({ adapter: second, maxRetries: 1, retryDelay: 3_600_000, onChangeStatus: (_, next) => heard.push(next) })
    first.requests[0].fail()

    await until(filesOf(actor)[0], { uploading: 'retry_wait' })
    expect(second.requests.map(({ file }) => file.name)).toEqual(['b'])
    expect(heard).toEqual(['uploading'])
  })
})

describe('commands that are given inside a callback', () => {
  /** Gives the commands when `c` begins to upload, and returns the statuses that follow. */
  async function statusesAfter(give) {
    const log = []
    let hasGiven = false
    const uploader = createUploader({
      adapter: createFakeAdapter(),
      onChangeStatus({ meta }, status, all) {
        if (hasGiven) log.push(`${meta.name} ${status}`)
        else if (meta.name === 'c' && status === 'uploading') {
          hasGiven = true
          give({ a: all[0], b: all[1], c: all[2], uploader })
        }
      },
    })
    onTestFinished(uploader.destroy)
    uploader.addFiles(textFiles('a', 'b', 'c'))
    await nextTask()
    return { log, now: uploader.getFiles().map(({ meta }) => `${meta.name} ${meta.status}`) }
  }

  const ways = {
    'its methods': (file, type) => file[type](),
    'its ref': (file, type) => file.actorRef.send({ type }),
  }

  describe.each(Object.entries(ways))('to a file by %s', (_, command) => {
    test('take effect in the order given, across files', async () => {
      const { log } = await statusesAfter(({ a, b, c }) => {
        command(c, 'cancel')
        command(a, 'remove')
        command(b, 'cancel')
      })
      expect(log).toEqual(['c aborted', 'a removed', 'b aborted'])
    })

    test('take effect in the order given, for one file', async () => {
      const { log } = await statusesAfter(({ c }) => {
        for (const type of ['cancel', 'restart', 'cancel']) command(c, type)
      })
      expect(log).toEqual(['c aborted', 'c restarted', 'c getting_upload_params', 'c aborted'])
    })

    test('come before a later command for all', async () => {
      const { now } = await statusesAfter(({ a, uploader }) => {
        command(a, 'cancel')
        uploader.retryAll()
      })
      expect(now).toEqual(['a uploading', 'b uploading', 'c uploading'])
    })
  })

  test("a file's method comes after an earlier command for all", async () => {
    const { now } = await statusesAfter(({ a, uploader }) => {
      uploader.cancelAll()
      a.restart()
    })
    expect(now).toEqual(['a uploading', 'b aborted', 'c aborted'])
  })

  test('`clear` and then `addFiles` leave the new file, and the other way round leave none', async () => {
    const cleared = await statusesAfter(({ uploader }) => {
      uploader.clear()
      uploader.addFiles(textFiles('d'))
    })
    expect(cleared.now).toEqual(['d uploading'])

    const added = await statusesAfter(({ uploader }) => {
      uploader.addFiles(textFiles('d'))
      uploader.clear()
    })
    expect(added.now).toEqual([])
  })
})
