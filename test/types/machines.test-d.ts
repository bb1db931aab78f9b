import { createActorContext, useActor, useActorRef } from '@xstate/react'
import { createUploader, MachineDropzone, useUploader, type FileError } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import type { FileMetaError, FileStatus, FileWithMeta } from 'machine-dropzone/machines'
import { expectTypeOf, test } from 'vitest'
import { assign, createActor, fromCallback, sendTo, setup, waitFor, type ActorRefFrom } from 'xstate'
import { getShortestPaths } from 'xstate/graph'

declare const file: File
declare const fileList: FileList
const zone = createActor(dropzoneMachine, { input: { getUploadParams: () => ({ url: '/upload' }), maxFiles: 2 } })
const one = createActor(fileMachine, { input: { file, options: { adapter: async () => 'stored' } } })

interface Counts {
  done: number
  failed: number
  cancelled: number
  remaining: number
}
interface FileFacts {
  id: string
  name: string
  size: number
  percent: number
  error: FileMetaError | undefined
  response: unknown
}

test('input', () => {
  createActor(dropzoneMachine)
  createActor(fileMachine, { input: { file } })
  createActor(dropzoneMachine, {
    input: { onChangeStatus: (_file, status) => expectTypeOf(status).toEqualTypeOf<FileStatus>() },
  })
  // @ts-expect-error -- a number
  createActor(dropzoneMachine, { input: { maxFiles: '2' } })
  // @ts-expect-error -- a file machine needs its file
  createActor(fileMachine)
  // @ts-expect-error -- an option of the list, not of one file
  createActor(fileMachine, { input: { file, options: { maxFiles: 2 } } })
})

test("the dropzone's events", () => {
  for (const files of [[file], fileList, new Set([file])]) zone.send({ type: 'add', files })
  zone.send({ type: 'configure', options: { concurrency: 2 } })
  zone.send({ type: 'configure', options: { concurrency: 'auto' } })
  // @ts-expect-error -- no other word
  zone.send({ type: 'configure', options: { concurrency: 'fast' } })
  for (const type of ['upload', 'cancel_all', 'retry_all', 'clear', 'destroy'] as const) zone.send({ type })
  // @ts-expect-error -- no files
  zone.send({ type: 'add' })
  // @ts-expect-error -- files, not their URLs
  zone.send({ type: 'add', files: ['/a.png'] })
  // @ts-expect-error -- no such option
  zone.send({ type: 'configure', options: { speed: 2 } })
  // @ts-expect-error -- a command for a file
  zone.send({ type: 'cancel' })
})

test("a file's events", () => {
  const listed = zone.getSnapshot().context.files[0]!
  for (const type of ['cancel', 'restart', 'remove', 'pause', 'resume'] as const) {
    one.send({ type })
    listed.send({ type })
  }
  // @ts-expect-error -- a command for a dropzone
  one.send({ type: 'clear' })
  // @ts-expect-error -- only the dropzone grants slots
  listed.send({ type: 'slot_granted' })
})

test('context', async () => {
  const { files, counts } = zone.getSnapshot().context
  expectTypeOf(counts).toEqualTypeOf<Counts>()
  expectTypeOf(files[0]!.getSnapshot().context).toEqualTypeOf<FileFacts>()
  expectTypeOf(one.getSnapshot().context).toExtend<FileFacts>()
  expectTypeOf((await waitFor(files[0]!, (snapshot) => snapshot.matches('done'))).context.percent).toBeNumber()
  // @ts-expect-error -- the list is the machine's
  files.pop()
})

test('states', () => {
  expectTypeOf(zone.getSnapshot().matches('settled')).toBeBoolean()
  expectTypeOf(one.getSnapshot().matches({ uploading: 'paused' })).toBeBoolean()
  // @ts-expect-error -- no such state
  zone.getSnapshot().matches('done')
  // @ts-expect-error -- no such state
  one.getSnapshot().matches('settled')
})

test('emits', () => {
  zone.on('status', (event) => {
    expectTypeOf(event.file).toEqualTypeOf<FileWithMeta>()
    expectTypeOf(event.status).toEqualTypeOf<FileStatus>()
  })
  zone.on('all_complete', (event) => expectTypeOf(event).toEqualTypeOf<{ type: 'all_complete' }>())
  one.on('status', ({ status }) => expectTypeOf(status).toEqualTypeOf<FileStatus>())
  zone.getSnapshot().context.files[0]!.on('status', ({ status }) => expectTypeOf(status).toEqualTypeOf<FileStatus>())
  // @ts-expect-error -- only the dropzone emits it
  one.on('all_complete', () => {})
})

test('`provide`', () => {
  const patient = fileMachine.provide({
    guards: { canRetry: ({ context }) => context.size < 1000 },
    actors: { sendBytes: fromCallback(({ input }) => void expectTypeOf(input.file).toEqualTypeOf<File>()) },
  })
  createActor(dropzoneMachine.provide({ actors: { file: patient }, guards: { isUnderMaxFiles: () => true } }))
  // @ts-expect-error -- no such guard
  fileMachine.provide({ guards: { canFly: () => true } })
  // @ts-expect-error -- not a file machine
  dropzoneMachine.provide({ actors: { file: dropzoneMachine } })
})

test("an app's machine, and the `uploader` that it gives", () => {
  const app = setup({
    types: {} as { context: { avatar?: ActorRefFrom<typeof fileMachine> }; children: { zone: 'dropzoneMachine' } },
    actors: { dropzoneMachine, fileMachine },
  }).createMachine({
    context: {},
    entry: assign({ avatar: ({ spawn }) => spawn('fileMachine', { input: { file } }) }),
    invoke: {
      src: 'dropzoneMachine',
      id: 'zone',
      input: { maxFiles: 2 },
      onSnapshot: { actions: ({ event }) => expectTypeOf(event.snapshot.context.counts).toEqualTypeOf<Counts>() },
    },
    on: { reset: { actions: sendTo('zone', { type: 'clear' }) } },
  })
  const invoked = createActor(app).getSnapshot().children.zone
  const shared = createActorContext(dropzoneMachine).useActorRef()
  for (const uploader of [zone, invoked, shared, useActorRef(dropzoneMachine), createUploader().actorRef]) {
    MachineDropzone({ uploader })
    useUploader({ uploader })
  }
  // @ts-expect-error -- the machine, not an actor of it
  MachineDropzone({ uploader: dropzoneMachine })
  // @ts-expect-error -- a file's actor
  useUploader({ uploader: one })
})

test('@xstate/react and xstate/graph', () => {
  expectTypeOf(useActor(dropzoneMachine)[0].context.counts).toEqualTypeOf<Counts>()
  expectTypeOf(useActor(fileMachine, { input: { file } })[0].context.percent).toBeNumber()
  expectTypeOf(getShortestPaths(fileMachine, { input: { file } })[0]!.state.context.name).toBeString()
  expectTypeOf(getShortestPaths(dropzoneMachine)[0]!.state.context.counts).toEqualTypeOf<Counts>()
})

test('refs, counts and limits', () => {
  const uploader = createUploader()
  expectTypeOf(uploader.getSnapshot().counts).toEqualTypeOf<Counts>()
  expectTypeOf(uploader.getFiles()[0]!.actorRef!.getSnapshot().context).toEqualTypeOf<FileFacts>()
  expectTypeOf<FileMetaError['limit' | 'actual']>().toEqualTypeOf<number | undefined>()
  expectTypeOf<FileError['limit' | 'actual']>().toEqualTypeOf<number | undefined>()
})

test("a file's result", () => {
  const { actorRef } = createUploader({ adapter: async () => ({ id: 1 }) }).getFiles()[0]!
  expectTypeOf(actorRef!.getSnapshot().context.response).toEqualTypeOf<{ id: number } | undefined>()
  setup({ actors: { fileMachine } }).createMachine({
    invoke: {
      src: 'fileMachine',
      input: { file },
      onSnapshot: { actions: ({ event }) => [event.snapshot.context.response, event.snapshot.context.error?.code] },
    },
  })
})

test('one vocabulary', () => {
  const uploader = createUploader({ maxFileSize: 1, minFileSize: 0, validator: () => null, accept: ['.png'] })
  uploader.configure({ maxSizeBytes: 1, maxFileSize: undefined })
  useUploader({ maxSizeBytes: 1, minSizeBytes: 0, validate: ({ meta }) => meta.size > 1, multiple: false })
  // @ts-expect-error -- no such option
  uploader.configure({ speed: 2 })
  // @ts-expect-error -- the component has one name for it
  MachineDropzone({ maxFileSize: 1 })
})
