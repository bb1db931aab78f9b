import { act, render, screen } from '@testing-library/react'
import { MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createRef } from 'react'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { createActor, SimulatedClock } from 'xstate'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { readingMachine } from '../../src/machines/reading/readingMachine'
import { measureCoverage, NOTHING_MISSING } from './coverage'
import { createDragPaths } from './dragPaths'
import { createFilePaths, createOraclePaths } from './filePaths'
import { createListPaths } from './listPaths'
import { rowOf } from './page'
import { createReadingPaths } from './readingPaths'
import { mayLeadTo } from './rules'
import { testApp } from './scripted/app'
import { testClock } from './scripted/clock'
import { testStorage } from './scripted/storage'

const PATIENCE = 10_000
const paths = {
  file: createFilePaths(PATIENCE),
  list: createListPaths(PATIENCE),
  drag: createDragPaths(),
  reading: createReadingPaths(PATIENCE),
}
const coverages = [fileMachine, dropzoneMachine, dragMachine, readingMachine].map((machine) => {
  const coverage = measureCoverage(machine)
  coverage.watch(machine)
  return coverage
})

const summaries = () => coverages.map((coverage) => coverage.summary())
let byPathsAlone = []

for (const [name, group] of Object.entries(paths)) {
  describe(name, () => {
    afterAll(() => void (byPathsAlone = summaries()))
    for (const path of group) test(path.description, path.test)
  })
}

test('each generated move leads where the manual says', () => {
  const wrong = paths.file.flatMap(({ description, steps }) =>
    steps.flatMap(({ move, state, file }, index) => {
      const before = steps.slice(0, index).findLast((step) => step.file === file)
      const hasMoved = state !== (before?.state ?? (move === 'add' ? 'nothing' : state))
      const isRight = state === 'nothing' || !hasMoved || mayLeadTo(description.split(':')[0], move, state)
      return isRight ? [] : `${description}: ${move} leads to ${state}`
    }),
  )
  expect(wrong).toEqual([])
})

test('the oracle finds the same paths as the shipped guards', () => {
  const outline = ({ description, steps }) => `${description} by ${steps.map(({ state }) => state).join(', ')}`
  expect(paths.file.map(outline)).toEqual(createOraclePaths(PATIENCE).map(outline))
})

test('a button that its `can…` prop forbids moves nothing', () => {
  const presses = paths.file.filter(({ description }) => description.startsWith('forbidden'))
  const lastMoves = new Set(presses.map(({ steps }) => steps.at(-1).move))
  expect([...lastMoves].sort()).toEqual(['cancel', 'remove', 'retry', 'start'])
  expect(presses.filter(({ steps }) => steps.at(-1).state !== steps.at(-2).state)).toEqual([])
})

// Only an adapter can pause, and only `getUploadParams` takes time, so no scenario with fixed options gets here.
test('a file that waits for fresh params can be paused once the adapter is resumable', async () => {
  const zone = createRef()
  const signals = []
  const failing = createFakeAdapter()
  const resumable = createFakeAdapter({ resumable: true })
  const getUploadParams = (_, { signal }) => new Promise(() => signals.push(signal))
  const view = render(<MachineDropzone ref={zone} adapter={failing} maxRetries={1} retryDelay={0} />)
  await act(async () => zone.current.addFiles([new File(['x'], 'a.txt')]))

  view.rerender(<MachineDropzone ref={zone} getUploadParams={getUploadParams} maxRetries={1} retryDelay={0} />)
  await act(async () => {
    failing.requests[0].fail()
    await expect.poll(() => signals).toHaveLength(1)
  })
  view.rerender(<MachineDropzone ref={zone} adapter={resumable} />)
  act(() => zone.current.getFiles()[0].pause())

  expect(rowOf('a.txt')).toHaveTextContent('Paused')
  expect(signals[0].aborted).toBe(true)
  expect(resumable.requests).toEqual([])
})

test('with concurrency="auto", more files start once the first are stored', async () => {
  const zone = createRef()
  const adapter = createFakeAdapter()
  render(<MachineDropzone ref={zone} adapter={adapter} concurrency="auto" />)
  await act(() => vi.dynamicImportSettled())
  await act(async () =>
    zone.current.addFiles(Array.from({ length: 30 }, (_, index) => new File(['x'], `${index}.txt`))),
  )
  expect(adapter.requests).toHaveLength(6)

  await act(async () => {
    for (const request of adapter.requests.slice()) request.succeed()
    await expect.poll(() => adapter.requests.length).toBeGreaterThan(12)
  })
})

const textFiles = (count) => Array.from({ length: count }, (_, index) => new File(['x'], `${index}.txt`))

test('a large batch is admitted in slices', async () => {
  const zone = createRef()
  render(<MachineDropzone ref={zone} />)
  await act(async () => {
    zone.current.addFiles(textFiles(13))
    zone.current.addFiles(textFiles(120))
    expect(zone.current.getFiles().length).toBeLessThan(133)
    await expect.poll(() => zone.current.getFiles()[132]?.meta.status).toBe('done')
  })
})

test('Remove asks once, and an adapter borrows no more than the free slots', async () => {
  const adapter = createFakeAdapter()
  const beforeRemove = vi.fn()
  await act(async () => {
    render(<MachineDropzone initialFiles={textFiles(1)} {...{ adapter, beforeRemove }} concurrency={2} />)
  })
  const { borrowConnection } = adapter.requests[0].context
  act(() => expect([borrowConnection(), borrowConnection()]).toEqual([expect.any(Function), undefined]))

  const button = screen.getByRole('button', { name: 'Remove 0.txt' })
  await act(async () => [button.click(), button.click()])
  expect([beforeRemove.mock.calls.length, adapter.requests[0].state]).toEqual([1, 'aborted'])
})

test('a stall limit that is lifted during the upload ends nothing', async () => {
  const clock = new SimulatedClock()
  const zone = createActor(dropzoneMachine, { input: { adapter: createFakeAdapter(), stallTimeout: 9 }, clock }).start()
  zone.send({ type: 'add', files: textFiles(1) })
  zone.send({ type: 'configure', options: { stallTimeout: 0 } })
  clock.increment(9)
  render(<MachineDropzone uploader={zone} />)
  expect(rowOf('0.txt')).toHaveAttribute('data-status', 'uploading')
})

test.each(['cancel_all', 'destroy'])('`%s` in a callback reaches the file that is still in its step', async (type) => {
  const onChangeStatus = (_, status) => status === 'getting_upload_params' && zone.send({ type })
  const input = { adapter: createFakeAdapter(), validate: async () => {}, onChangeStatus }
  const zone = createActor(dropzoneMachine, { input }).start()
  zone.send({ type: 'add', files: textFiles(1) })
  await expect.poll(() => zone.getSnapshot().context.counts.cancelled).toBe(1)
  expect(input.adapter.requests).toEqual([])
})

test('a dropzone that is restored from JSON uploads once it is configured', () => {
  const adapter = createFakeAdapter()
  const json = JSON.stringify(createActor(dropzoneMachine, { input: { adapter } }).getPersistedSnapshot())
  const zone = createActor(dropzoneMachine, { snapshot: JSON.parse(json) }).start()
  zone.send({ type: 'add', files: textFiles(1) })
  expect(zone.getSnapshot().value).toBe('unconfigured')
  zone.send({ type: 'configure', options: { adapter } })
  expect(adapter.requests).toHaveLength(1)
})

describe('scripted: the app', testApp)
describe('scripted: the clock', testClock)
describe('scripted: storage', testStorage)

/**
 * The transitions that no interface can cause, as `describeTransition` writes them, each with the reason. One that is
 * merely hard to cause does not belong here: give it a script.
 */
const BEYOND_ANY_INTERFACE = {}

test('every state was entered, every guard was false, and exactly the listed transitions were not taken', () => {
  const counts = Object.entries(paths).map(([name, group]) => `${group.length} ${name} paths`)
  console.log([counts.join(', '), ...byPathsAlone, 'With the scripts:', ...summaries()].join('\n'))
  const missing = (kind) => coverages.flatMap((coverage) => coverage.missing()[kind]).sort()
  expect({ states: missing('states'), transitions: missing('transitions'), refusals: missing('refusals') }).toEqual({
    ...NOTHING_MISSING,
    transitions: Object.keys(BEYOND_ANY_INTERFACE).sort(),
  })
})
