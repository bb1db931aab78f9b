// Past 100 files, the dropzone yields to the page now and then. An app must not be able to tell.
import { createUploader, dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { namesIn, run, textFiles, until } from './helpers'

const COUNT = 250
const names = Array.from({ length: COUNT }, (_, index) => `${index}.txt`)

async function fill(options = {}, files = textFiles(...names)) {
  const calls = []
  const uploader = createUploader({
    adapter: createFakeAdapter(),
    autoUpload: false,
    ...options,
    onChangeStatus(file, status, allFiles) {
      calls.push({ name: file.meta.name, status, shown: file.meta.status, listed: allFiles.length })
      options.onChangeStatus?.(file, status, allFiles)
    },
  })
  onTestFinished(uploader.destroy)
  uploader.addFiles(files)
  await until(uploader.actorRef, 'settled')
  const namesWith = (status) => calls.filter((call) => call.status === status).map(({ name }) => name)
  return { uploader, calls, namesWith, listed: () => namesIn(uploader.actorRef) }
}

test('each file has every status, in the order of the list, and `meta` shows it', async () => {
  const { uploader, calls, namesWith } = await fill({ concurrency: 1 })
  void uploader.upload()
  uploader.cancelAll()
  expect(uploader.getSnapshot().counts).toEqual({ done: 0, failed: 0, cancelled: COUNT, remaining: 0 })
  uploader.clear()

  for (const status of ['preparing', 'ready', 'started', 'getting_upload_params', 'aborted', 'removed']) {
    expect(namesWith(status), status).toEqual(names)
  }
  expect(calls.filter(({ status, shown }) => status !== shown)).toEqual([])
  expect(uploader.getSnapshot().state).toBe('empty')
})

test('`allFiles` ends with the file that has just arrived', async () => {
  const { calls } = await fill()
  const lengths = calls.filter(({ status }) => status === 'preparing').map(({ listed }) => listed)
  expect(lengths).toEqual(names.map((_, index) => index + 1))
})

test('an app that keeps a limit of its own gets exactly that many', async () => {
  const onChangeStatus = (file, status, allFiles) => status === 'preparing' && allFiles.length > 133 && file.remove()
  expect((await fill({ onChangeStatus })).listed()).toEqual(names.slice(0, 133))
})

test('`maxFiles` cuts in the middle of a batch, and a wrong type takes no room', async () => {
  const mixed = names.with(110, 'wrong.exe')
  const { listed, namesWith } = await fill({ maxFiles: 133, accept: '.txt' }, textFiles(...mixed))
  expect(listed()).toEqual(mixed.slice(0, 134).toSpliced(110, 1))
  expect(namesWith('rejected_file_type')).toEqual(['wrong.exe'])
  expect(namesWith('rejected_max_files')).toEqual(names.slice(134))
})

test('a duplicate of a file in the same batch is refused', async () => {
  const { listed, namesWith } = await fill({ duplicates: 'reject' }, textFiles(...names.with(112, names[110])))
  expect(listed()).toEqual(names.toSpliced(112, 1))
  expect(namesWith('rejected_max_files')).toEqual([names[110]])
})

test('`maxTotalBytes` counts each file before the next', async () => {
  const maxTotalBytes = names.slice(0, 133).join('').length
  expect((await fill({ maxTotalBytes })).namesWith('ready')).toEqual(names.slice(0, 133))
})

test('`validate` sees what has become of the file before', async () => {
  const seen = []
  let previous
  function validate(file) {
    if (previous) seen.push(previous.meta.status)
    previous = file
  }
  await fill({ validate })
  expect(seen).toEqual(Array(COUNT - 1).fill('ready'))
})

test('a provided guard is asked about every file', async () => {
  const machine = dropzoneMachine.provide({ guards: { isUnderMaxFiles: ({ context }) => context.files.length < 133 } })
  const { actor } = run(machine)
  actor.send({ type: 'add', files: textFiles(...names) })
  await until(actor, 'settled')
  expect(namesIn(actor)).toEqual(names.slice(0, 133))
})

test('`destroy` tells of every upload that it cuts short', async () => {
  const { uploader, namesWith } = await fill()
  void uploader.upload()
  uploader.destroy()
  expect(namesWith('aborted')).toEqual(names)
  expect(uploader.actorRef.getSnapshot().value).toBe('destroyed')
})

test('the inspector sees each file tell its parent', async () => {
  const inspect = vi.fn()
  await fill({ inspect })
  const reports = inspect.mock.calls
    .map(([inspected]) => inspected)
    .filter(({ type, event }) => type === '@xstate.event' && event.state === 'ready')
  expect(reports.map(({ sourceRef }) => sourceRef.id)).toEqual(names)
})
