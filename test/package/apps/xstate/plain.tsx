import { dropzoneMachine, fileMachine, type FileStatus } from 'machine-dropzone/machines'
import { assign, createActor, fromCallback, sendTo, setup, SimulatedClock, waitFor, type ActorRefFrom } from 'xstate'
import { getShortestPaths } from 'xstate/graph'
import { fileNamed, getUploadParams, until } from './shared'

const HOUR = 3_600_000
const fileInput = (options = {}) => ({ file: fileNamed('alone'), options: { getUploadParams, ...options } })
const add = () => ({ type: 'add', files: [fileNamed('listed')] }) as const

export async function withCreateActor() {
  const statuses: Record<string, FileStatus[]> = { zone: [], file: [] }
  const zone = createActor(dropzoneMachine, { input: { getUploadParams } })
  const file = createActor(fileMachine, { input: fileInput() })
  zone.on('status', ({ status }) => statuses.zone!.push(status))
  file.on('status', ({ status }) => statuses.file!.push(status))
  zone.start().send(add())
  file.start()
  const { context } = await waitFor(zone, (snapshot) => snapshot.matches('settled'))
  const { percent } = (await waitFor(file, (snapshot) => snapshot.matches('done'))).context
  return { ...statuses, done: context.counts.done, percent }
}

export async function withInvoke() {
  const app = setup({ actors: { dropzoneMachine, fileMachine } }).createMachine({
    initial: 'many',
    states: {
      many: {
        entry: sendTo('zone', add()),
        invoke: {
          src: 'dropzoneMachine',
          id: 'zone',
          input: { getUploadParams },
          onSnapshot: { guard: ({ event }) => event.snapshot.context.counts.done === 1, target: 'one' },
        },
      },
      one: {
        invoke: {
          src: 'fileMachine',
          input: fileInput(),
          onSnapshot: { guard: ({ event }) => event.snapshot.matches('done'), target: 'finished' },
        },
      },
      finished: {},
    },
  })
  return (await waitFor(createActor(app).start(), (snapshot) => snapshot.matches('finished'))).value
}

export async function withSpawn() {
  const app = setup({
    types: {} as { context: { zone?: ActorRefFrom<typeof dropzoneMachine>; file?: ActorRefFrom<typeof fileMachine> } },
    actors: { dropzoneMachine, fileMachine },
  }).createMachine({
    context: {},
    entry: assign(({ spawn }) => ({
      zone: spawn('dropzoneMachine', { input: { getUploadParams } }),
      file: spawn('fileMachine', { input: fileInput() }),
    })),
  })
  const { zone, file } = createActor(app).start().getSnapshot().context
  zone!.send(add())
  await Promise.all([until(zone!, 'settled'), until(file!, 'done')])
  return [zone!.getSnapshot().value, file!.getSnapshot().value]
}

export async function withProvide() {
  const sent: string[] = []
  const provided = fileMachine.provide({
    guards: { isAcceptedType: () => true },
    actors: {
      sendBytes: fromCallback(({ input, sendBack }) => {
        sent.push(input.file.name)
        sendBack({ type: 'accepted' })
      }),
    },
  })
  const file = createActor(provided, { input: fileInput({ accept: '.png' }) }).start()
  const zoneMachine = dropzoneMachine.provide({ actors: { file: provided } })
  const zone = createActor(zoneMachine, { input: { getUploadParams, accept: '.png' } }).start()
  zone.send(add())
  await Promise.all([until(zone, 'settled'), until(file, 'done')])
  return sent
}

/** The server refuses the first request for each file. */
export async function withSimulatedClock() {
  const clock = new SimulatedClock()
  const options = { maxRetries: 1, retryDelay: HOUR }
  const zone = createActor(dropzoneMachine, { input: { getUploadParams, ...options }, clock }).start()
  zone.send(add())
  const files = [
    createActor(fileMachine, { input: fileInput(options), clock }).start(),
    ...zone.getSnapshot().context.files,
  ]
  await Promise.all(files.map((file) => until(file, { uploading: 'retry_wait' })))
  clock.increment(HOUR)
  await Promise.all(files.map((file) => until(file, 'done')))
  return files.map((file) => file.getSnapshot().value)
}

export function withGraph() {
  const zonePaths = getShortestPaths(dropzoneMachine, { events: [add()], serializeState: ({ value }) => `${value}` })
  const filePaths = getShortestPaths(fileMachine, { input: fileInput() })
  return {
    zone: zonePaths.some(({ state }) => state.matches('busy')),
    file: filePaths.some(({ state }) => state.matches('done')),
  }
}

// @ts-expect-error The input has real types, not `any`.
void (() => createActor(dropzoneMachine, { input: { maxFiles: 'three' } }))
// @ts-expect-error So have the events.
void (() => createActor(dropzoneMachine).send({ type: 'add' }))
// @ts-expect-error And the context.
void (() => createActor(dropzoneMachine).getSnapshot().context.files[0]?.getSnapshot().context.title)
