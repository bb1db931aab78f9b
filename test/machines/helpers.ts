import { dropzoneMachine, fileMachine, UploadError } from 'machine-dropzone/machines'
import { onTestFinished, vi } from 'vitest'
import { createActor, SimulatedClock, waitFor } from 'xstate'
import { closeAfterTest } from '../support/fixtures'
import { startUploadServer } from '../support/uploadServer'

export const UPLOAD = ['preparing', 'getting_upload_params', 'uploading', 'headers_received', 'done']

/** Its content is its name, so that a server can tell which file has arrived whole. */
export const textFile = (name = 'a.txt') => new File([name], name, { type: 'text/plain', lastModified: 1 })
export const textFiles = (...names) => names.map((name) => textFile(name))

export const filesOf = (dropzone) => dropzone.getSnapshot().context.files
export const namesIn = (dropzone) => filesOf(dropzone).map((file) => file.getSnapshot().context.name)
export const until = (actor, state) => waitFor(actor, (snapshot) => snapshot.matches(state))
export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

export function statusOf(file) {
  const { value } = file.getSnapshot()
  return typeof value === 'string' ? value : Object.keys(value)[0]
}

/** How to put one file through each machine, so that one test can be run on both. */
export const bothMachines = [
  {
    name: 'dropzoneMachine',
    machine: dropzoneMachine,
    inputFor: (_file, options) => options,
    hand: (actor, file) => actor.send({ type: 'add', files: [file] }),
    fileIn: (actor) => filesOf(actor)[0],
    withFileLogic: (logic) => dropzoneMachine.provide({ actors: { file: logic } }),
  },
  {
    name: 'fileMachine',
    machine: fileMachine,
    inputFor: (file, options) => ({ file, options }),
    hand() {},
    fileIn: (actor) => actor,
    withFileLogic: (logic) => logic,
  },
]

/** Starts an actor that is stopped when the test ends, and notes the statuses that it emits. */
export function run(machine, actorOptions = {}) {
  const actor = createActor(machine, actorOptions)
  const statuses = []
  actor.on('status', ({ file, status }) => statuses.push(file ? `${file.meta.name} ${status}` : status))
  onTestFinished(() => void actor.stop())
  return { actor: actor.start(), statuses }
}

/** Starts one of `bothMachines` on a file. */
export function runOne({ machine, inputFor, hand, fileIn }, options, { file = textFile(), ...actorOptions } = {}) {
  const { actor, statuses } = run(machine, { input: inputFor(file, options), ...actorOptions })
  hand(actor, file)
  return { actor, file: fileIn(actor), statuses: () => statuses.map((entry) => entry.split(' ').at(-1)) }
}

/** A loopback server, with options that upload to it: `adapter` for Node, and `getUploadParams` for jsdom. */
export async function startServer() {
  const server = closeAfterTest(await startUploadServer())
  async function adapter(file, { signal }) {
    const reply = await fetch(`${server.url}/${file.name}`, { method: 'PUT', body: file, signal })
    if (!reply.ok) throw new UploadError('http', 'Refused', { status: reply.status })
    return reply.json()
  }
  const hashesOfAnswered = () =>
    server.requests.filter(({ state }) => state === 'answered').map(({ file }) => file.sha256)
  return { server, adapter, getUploadParams: () => ({ url: server.url }), hashesOfAnswered }
}

/** A simulated clock that says how many timers it holds. */
export function createClock() {
  const clock = new SimulatedClock()
  return Object.assign(clock, { pending: () => clock['timeouts'].size })
}

/** The errors that the package reports, in place of printing them. */
export function collectReports() {
  const errors = []
  vi.stubGlobal('reportError', (error) => errors.push(error))
  onTestFinished(() => void vi.unstubAllGlobals())
  return errors
}

/** What is printed as a warning or an error. XState warns of an event that is sent to a stopped actor. */
export function collectWarnings() {
  const lines = []
  for (const level of ['warn', 'error'] as const) {
    const spy = vi.spyOn(console, level).mockImplementation((...parts) => void lines.push(parts.join(' ')))
    onTestFinished(() => spy.mockRestore())
  }
  return lines
}

/** Starts an actor that is expected to fail, and gives the error that its subscribers hear of. */
export function errorOnStart(machine, actorOptions) {
  const errors = []
  const actor = createActor(machine, actorOptions)
  actor.subscribe({ error: (error) => errors.push(error) })
  actor.start()
  onTestFinished(() => void actor.stop())
  return errors[0]
}
