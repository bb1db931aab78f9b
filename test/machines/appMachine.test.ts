import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { assign, sendTo, setup, spawnChild } from 'xstate'
import { sha256 } from '../support/uploadServer'
import {
  bothMachines,
  collectWarnings,
  filesOf,
  run,
  startServer,
  statusOf,
  textFile,
  textFiles,
  until,
} from './helpers'

const waysToOwn = {
  invoke: (input) => ({ invoke: { src: 'child', id: 'child', input } }),
  spawnChild: (input) => ({ entry: spawnChild('child', { id: 'child', input }) }),
  spawn: (input) => ({ entry: assign({ child: ({ spawn }) => spawn('child', { id: 'child', input }) }) }),
}

describe.each(bothMachines)("$name in an app's machine", ({ machine, inputFor, hand, fileIn }) => {
  const appWith = (config) => setup({ actors: { child: machine } }).createMachine(config)

  test.each(Object.keys(waysToOwn))('uploads when made with `%s`, and sends the app nothing', async (way) => {
    const warnings = collectWarnings()
    const { adapter, hashesOfAnswered } = await startServer()
    const heard = []
    const { actor } = run(
      appWith({
        ...waysToOwn[way](inputFor(textFile(), { adapter })),
        on: { '*': { actions: ({ event }) => heard.push(event.type) } },
      }),
    )
    const { child } = actor.getSnapshot().children
    hand(child, textFile())
    await until(fileIn(child), 'done')

    expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    expect({ heard, warnings }).toEqual({ heard: [], warnings: [] })
  })

  test('wrong input reaches `onError`', () => {
    const input = inputFor(textFile(), { maxRetries: -1 })
    const onError = { target: 'broken', actions: assign({ error: ({ event }) => event.error }) }
    const { actor } = run(
      appWith({ initial: 'open', states: { open: { invoke: { src: 'child', input, onError } }, broken: {} } }),
    )
    expect(actor.getSnapshot().value).toBe('broken')
    expect(actor.getSnapshot().context.error.message).toContain('`maxRetries`')
  })
})

test('a wizard passes files to the dropzone that it invokes, and goes on by `onSnapshot`', async () => {
  const warnings = collectWarnings()
  const { adapter, hashesOfAnswered } = await startServer()
  const wizard = setup({ actors: { dropzoneMachine } }).createMachine({
    initial: 'attaching',
    states: {
      attaching: {
        invoke: {
          src: 'dropzoneMachine',
          id: 'zone',
          input: { adapter, concurrency: 1 },
          onSnapshot: { guard: ({ event }) => event.snapshot.context.counts.done === 2, target: 'reviewing' },
        },
        on: { picked: { actions: sendTo('zone', ({ event }) => ({ type: 'add', files: event.files })) } },
      },
      reviewing: {},
    },
  })
  const { actor } = run(wizard)
  actor.send({ type: 'picked', files: textFiles('a', 'b') })
  await until(actor, 'reviewing')
  expect(hashesOfAnswered()).toEqual([sha256('a'), sha256('b')])
  expect(warnings).toEqual([])
})

test('files that are sent on entry, before the dropzone has started, are uploaded', async () => {
  const { adapter, hashesOfAnswered } = await startServer()
  const app = setup({ actors: { dropzoneMachine } }).createMachine({
    invoke: { src: 'dropzoneMachine', id: 'zone', input: { adapter } },
    entry: sendTo('zone', { type: 'add', files: [textFile()] }),
  })
  await until(run(app).actor.getSnapshot().children.zone, 'settled')
  expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
})

test("an app's own action may command the dropzone, with no warning", () => {
  const warnings = collectWarnings()
  const app = setup({ actors: { dropzoneMachine } }).createMachine({
    invoke: { src: 'dropzoneMachine', id: 'zone', input: { adapter: createFakeAdapter() } },
    on: { '*': { actions: ({ self, event }) => self.getSnapshot().children.zone.send(event) } },
  })
  const { actor } = run(app)
  const { zone } = actor.getSnapshot().children
  zone.send({ type: 'add', files: [textFile()] })
  const statusesAfter = (type) => {
    actor.send({ type })
    return filesOf(zone).map(statusOf)
  }
  expect(['cancel_all', 'retry_all', 'clear'].map(statusesAfter)).toEqual([['aborted'], ['uploading'], []])
  expect(warnings).toEqual([])
})

test.each([
  ['dropzoneMachine', dropzoneMachine, {}, 'destroy'],
  ['fileMachine', fileMachine, { file: textFile() }, 'remove'],
])('`onDone` follows the end of an invoked %s', (_, src, input, type) => {
  const app = setup({}).createMachine({
    initial: 'open',
    states: {
      open: {
        invoke: { src, id: 'child', input, onDone: 'over' },
        on: { end: { actions: sendTo('child', { type }) } },
      },
      over: {},
    },
  })
  const { actor } = run(app)
  expect(actor.getSnapshot().value).toBe('open')
  actor.send({ type: 'end' })
  expect(actor.getSnapshot().value).toBe('over')
})

test('two dropzones of one app keep their own files and slots', () => {
  const adapter = createFakeAdapter()
  const invoke = ['photos', 'papers'].map((id) => ({ src: dropzoneMachine, id, input: { adapter, concurrency: 1 } }))
  const { photos, papers } = run(setup({}).createMachine({ invoke })).actor.getSnapshot().children
  photos.send({ type: 'add', files: textFiles('a', 'b') })
  papers.send({ type: 'add', files: textFiles('c') })
  photos.send({ type: 'clear' })

  expect(adapter.requests.map(({ file, state }) => `${file.name} ${state}`)).toEqual(['a aborted', 'c open'])
  expect(filesOf(papers).map(statusOf)).toEqual(['uploading'])
})
