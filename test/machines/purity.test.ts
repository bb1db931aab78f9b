// @vitest-environment jsdom
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { initialTransition, transition } from 'xstate'
import { Queue } from '../../src/utils/Queue'
import { SortedMap } from '../../src/utils/SortedMap'
import { trackObjectUrls } from '../hooks/helpers'
import { bothMachines, createClock, filesOf, run, runOne, statusOf, textFile, textFiles, until } from './helpers'
import { loadImagesAtOnce, picture } from './pictures'

const FILE_COMMANDS = ['pause', 'resume', 'cancel', 'restart', 'remove'].map((type) => ({ type }))
const DROPZONE_EVENTS = [
  { type: 'add', files: [picture(), textFile()] },
  { type: 'configure', options: { concurrency: 9, storedFiles: [{ name: 'old', size: 1, url: '/old' }] } },
  ...['upload', 'cancel_all', 'retry_all', 'clear', 'destroy'].map((type) => ({ type })),
]

/** Options that note each call, and a count of everything else that a machine could leave outside. */
function watchOutside() {
  loadImagesAtOnce()
  const urls = trackObjectUrls()
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const calls = []
  const noting = (name) => () => void calls.push(name)
  const adapter = Object.assign(noting('adapter'), { discard: noting('discard') })
  const callbacks = ['onChangeStatus', 'onAllComplete', 'inspect'].map((name) => [name, noting(name)])
  return {
    noting,
    options: { adapter, ...Object.fromEntries(callbacks), stallTimeout: 1000, timeout: 1000 },
    async traces() {
      await vi.advanceTimersByTimeAsync(0)
      return { calls, timers: vi.getTimerCount(), urls: urls.size }
    },
  }
}
const NO_TRACES = { calls: [], timers: 0, urls: 0 }

/** A deep copy of plain data. Actors, files and functions are kept by reference, since they have lives of their own. */
function copyOf(value) {
  if (typeof value !== 'object' || !value || value instanceof Blob || 'sessionId' in value) return new Same(value)
  if (value instanceof SortedMap || value instanceof Queue) return value.values().map(copyOf)
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) return [...value].map(copyOf)
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)]))
}
class Same {
  static #ids = new Map()
  readonly id: number
  constructor(value) {
    if (!Same.#ids.has(value)) Same.#ids.set(value, Same.#ids.size)
    this.id = Same.#ids.get(value)
  }
}
const factsOf = ({ value, status, context }) => copyOf({ value, status, context })

describe('`initialTransition` and `transition`', () => {
  test.each([
    ['uploading', textFile(), () => ({})],
    ['preparing', picture(), () => ({})],
    ['preparing', textFile(), (noting) => ({ transform: noting('transform') })],
    ['preparing', textFile(), (noting) => ({ validate: noting('validate') })],
  ])('take a file toward `%s` and through its commands with no trace (%#)', async (goal, file, more) => {
    const { options, noting, traces } = watchOutside()
    const [first, actions] = initialTransition(fileMachine, { file, options: { ...options, ...more(noting) } })
    expect(actions).not.toEqual([])
    let [snapshot] = transition(fileMachine, first, { type: 'params_ready' })
    expect(snapshot.matches(goal)).toBe(true)

    for (const event of FILE_COMMANDS) [snapshot] = transition(fileMachine, snapshot, event)
    expect(snapshot.value).toBe('removed')
    expect(await traces()).toEqual(NO_TRACES)
  })

  test.each([undefined, 'key'])('take a dropzone through its events with no trace (persist: %s)', async (persist) => {
    const { options, traces } = watchOutside()
    const open = vi.fn()
    vi.stubGlobal('indexedDB', { open })
    onTestFinished(() => void vi.unstubAllGlobals())
    let [snapshot] = initialTransition(dropzoneMachine, { ...options, persist })
    expect(snapshot.value).toBe(persist ? 'opening' : 'empty')

    for (const event of DROPZONE_EVENTS) [snapshot] = transition(dropzoneMachine, snapshot, event)
    expect(snapshot.can({ type: 'add', files: [] })).toBe(false)
    expect(await traces()).toEqual(NO_TRACES)
    expect(open).not.toHaveBeenCalled()
  })
})

describe('asking what a running actor would do', () => {
  async function runBusy(subject) {
    loadImagesAtOnce()
    const urls = trackObjectUrls()
    const adapter = createFakeAdapter({ resumable: true })
    const clock = createClock()
    const { actor, file, statuses } = runOne(subject, { adapter, concurrency: 1 }, { file: picture(), clock })
    await until(file, 'uploading')
    const outside = async () => {
      await new Promise((resolve) => setTimeout(resolve))
      const requests = adapter.requests.map(({ state }) => state)
      const actors = [actor, file].map((each) => factsOf(each.getSnapshot()))
      return [requests, [...adapter.discarded], urls.size, clock.pending(), statuses(), actors]
    }
    return { actor, file, outside, adapter }
  }

  test.each(bothMachines)('leaves a file of $name alone', async (subject) => {
    const { file, outside, adapter } = await runBusy(subject)
    const before = await outside()
    const next = FILE_COMMANDS.map((event) => transition(fileMachine, file.getSnapshot(), event)[0])
    expect(next.map((snapshot) => snapshot.toJSON().value)).toEqual(
      expect.arrayContaining([{ uploading: 'paused' }, 'aborted', 'removed']),
    )
    expect(await outside()).toEqual(before)

    adapter.requests[0].succeed()
    await until(file, 'done')
  })

  test('leaves a dropzone, its files and their `meta` alone', async () => {
    const { actor, file, outside, adapter } = await runBusy(bothMachines[0])
    const metas = []
    actor.on('status', (event) => metas.push(event.file.meta))
    actor.send({ type: 'add', files: [textFile('queued')] })
    const before = [await outside(), structuredClone(metas)]
    const next = DROPZONE_EVENTS.map((event) => transition(dropzoneMachine, actor.getSnapshot(), event)[0])
    expect(next.map(({ context }) => context.files.length)).toEqual(expect.arrayContaining([0, 2, 3]))
    expect([await outside(), metas]).toEqual(before)

    adapter.requests[0].succeed()
    await until(file, 'done')
    expect(filesOf(actor).map(statusOf)).toEqual(['done', 'uploading'])
  })
})

test('every step of a real run can be taken again by `transition`, to the same state and with no trace', async () => {
  const { options, noting, traces } = watchOutside()
  const adapter = createFakeAdapter({ resumable: true })
  const latest = new Map()
  const steps = []
  function inspect({ type, actorRef, event, snapshot }) {
    if (type !== '@xstate.snapshot' || !snapshot.machine) return
    if (latest.has(actorRef)) steps.push({ before: latest.get(actorRef), event, after: snapshot })
    latest.set(actorRef, snapshot)
  }
  const input = { ...options, adapter, validate: noting('validate'), concurrency: 1, maxFiles: 3, maxRetries: 1 }
  const { actor } = run(dropzoneMachine, { input, inspect })
  for (const act of [
    () => actor.send({ type: 'add', files: [picture(), ...textFiles('a', 'b', 'one too many')] }),
    () => adapter.requests[0].progress(50),
    () => adapter.requests[0].fail(),
    () => adapter.requests[1].succeed(),
    () => vi.advanceTimersByTimeAsync(1000),
    ...DROPZONE_EVENTS.slice(1).map((event) => () => actor.send(event)),
  ]) {
    await act()
    await vi.advanceTimersByTimeAsync(0)
  }
  const outside = async () => structuredClone([await traces(), adapter.requests.length, adapter.discarded])
  const afterRun = await outside()
  const states = JSON.stringify(steps.map(({ after }) => after.value))
  for (const state of ['retry_wait', 'done', 'aborted', 'removed', 'destroyed']) expect(states).toContain(state)

  const replayed = steps.map(({ before, event }) => transition(before.machine, before, event)[0])
  const outline = ({ value, context }) => [value, context.counts, context.percent]
  expect(replayed.map(outline)).toEqual(steps.map(({ after }) => outline(after)))
  expect(await outside()).toEqual(afterRun)
})

test.each([3, 120])('every snapshot of a dropzone and of its %i files stays as it was', async (count) => {
  const adapter = createFakeAdapter({ resumable: true })
  const clock = createClock()
  const input = { adapter, concurrency: 2, duplicates: 'replace', maxRetries: 1 }
  const { actor } = run(dropzoneMachine, { input, clock })
  const kept = []
  const keep = () => {
    for (const each of [actor, ...filesOf(actor).slice(0, 3)])
      kept.push([each.getSnapshot(), factsOf(each.getSnapshot())])
  }
  const steps = [
    () => actor.send({ type: 'add', files: textFiles(...Array.from({ length: count }, (_, index) => `${index}`)) }),
    () => expect.poll(() => adapter.requests.length).toBe(2),
    () => adapter.requests[0].progress(30),
    () => adapter.requests[1].fail(),
    () => until(filesOf(actor)[1], { uploading: 'retry_wait' }),
    () => clock.increment(1000),
    () => adapter.requests[0].succeed({ id: 1 }),
    () => until(filesOf(actor)[0], 'done'),
    () => actor.send({ type: 'add', files: textFiles('0') }),
    () => filesOf(actor)[0].send({ type: 'remove' }),
    ...DROPZONE_EVENTS.slice(1).map((event) => () => actor.send(event)),
  ]
  for (const step of steps) {
    await step()
    keep()
  }
  expect(actor.getSnapshot().value).toBe('destroyed')
  for (const [snapshot, facts] of kept) expect(factsOf(snapshot)).toEqual(facts)
})

test('a long list that is first read after it has changed is the list of its own time', async () => {
  const { actor } = run(dropzoneMachine)
  actor.send({ type: 'add', files: Array.from({ length: 150 }, (_, index) => textFile(`${index}`)) })
  const { context } = await until(actor, 'settled')
  actor.send({ type: 'clear' })
  expect(context.files.map((file) => Number(file.getSnapshot().context.name))).toEqual([...Array(150).keys()])
})
