import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, test, vi } from 'vitest'
import { filesOf, namesIn, nextTask, run, startServer, textFile, textFiles, until, UPLOAD } from './helpers'

test('`status` brings the one `fileWithMeta` of each file, whose `meta` has that status', async () => {
  const { adapter } = await startServer()
  const file = textFile()
  const { actor } = run(dropzoneMachine, { input: { adapter } })
  const heard = []
  actor.on('status', (event) => heard.push({ ...event, metaStatus: event.file.meta.status }))
  actor.send({ type: 'add', files: [file] })
  await until(actor, 'settled')

  expect(heard.map(({ status }) => status)).toEqual(UPLOAD)
  expect(heard.map(({ metaStatus }) => metaStatus)).toEqual(UPLOAD)
  const [fileWithMeta, ...others] = new Set(heard.map((event) => event.file))
  expect(others).toEqual([])
  expect(fileWithMeta.file).toBe(file)
  expect(fileWithMeta.actorRef).toBe(filesOf(actor)[0])
  expect(fileWithMeta.meta.response).toMatchObject({ size: 5 })
})

test('`status` is emitted for rejected files too, which get no row', () => {
  const { actor } = run(dropzoneMachine, { input: { accept: '.txt', maxFiles: 2, duplicates: 'reject' } })
  const rejected = []
  actor.on('status', ({ file: { meta }, status }) => {
    if (status.startsWith('rejected')) rejected.push([meta.name, status, meta.error.code])
  })
  for (const name of ['a.png', 'b.txt', 'b.txt', 'c.txt', 'd.txt']) actor.send({ type: 'add', files: textFiles(name) })

  expect(rejected).toEqual([
    ['a.png', 'rejected_file_type', 'file-invalid-type'],
    ['b.txt', 'rejected_max_files', 'duplicate-file'],
    ['d.txt', 'rejected_max_files', 'too-many-files'],
  ])
  expect(namesIn(actor)).toEqual(['b.txt', 'c.txt'])
})

test('`status` and `onChangeStatus` tell the same story, with passing statuses and without phases', async () => {
  const adapter = createFakeAdapter({ resumable: true })
  const called = []
  const onChangeStatus = ({ meta }, status) => void called.push(`${meta.name} ${status}`)
  const { actor, statuses } = run(dropzoneMachine, { input: { adapter, autoUpload: false, onChangeStatus } })
  actor.send({ type: 'add', files: textFiles('a') })
  const [file] = filesOf(actor)
  const ofFile = []
  file.on('status', ({ status }) => ofFile.push(status))
  for (const type of ['restart', 'pause', 'resume', 'cancel', 'restart', 'remove']) file.send({ type })

  const attempt = ['getting_upload_params', 'uploading']
  expect(ofFile).toEqual(['started', ...attempt, 'aborted', 'restarted', ...attempt, 'removed'])
  expect(statuses).toEqual(['preparing', 'ready', ...ofFile].map((status) => `a ${status}`))
  expect(called).toEqual(statuses)
})

test('`all_complete` follows the last status of each round of work, however it ends', async () => {
  const adapter = createFakeAdapter()
  const onAllComplete = vi.fn()
  const { actor, statuses } = run(dropzoneMachine, { input: { adapter, onAllComplete } })
  actor.on('all_complete', () => statuses.push(`complete, ${actor.getSnapshot().context.counts.remaining} to go`))
  actor.send({ type: 'add', files: textFiles('a', 'b') })
  statuses.length = 0

  adapter.requests[0].succeed()
  await until(filesOf(actor)[0], 'done')
  adapter.requests[1].fail()
  await until(actor, 'settled')
  expect(statuses.splice(0)).toEqual(['a headers_received', 'a done', 'b exception_upload', 'complete, 0 to go'])

  actor.send({ type: 'retry_all' })
  actor.send({ type: 'cancel_all' })
  expect(statuses.slice(-2)).toEqual(['b aborted', 'complete, 0 to go'])
  expect(onAllComplete).toHaveBeenCalledTimes(2)
})

test('`all_complete` is not emitted where nothing was started, or all was cleared', async () => {
  const listener = vi.fn()
  const { actor } = run(dropzoneMachine, { input: { adapter: createFakeAdapter(), autoUpload: false } })
  actor.on('all_complete', listener)
  actor.send({ type: 'add', files: textFiles('a') })
  actor.send({ type: 'upload' })
  actor.send({ type: 'clear' })
  await nextTask()
  expect(actor.getSnapshot().value).toBe('empty')
  expect(listener).not.toHaveBeenCalled()
})
