import { act, render } from '@testing-library/react'
import { MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createRef } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { measureCoverage, NOTHING_MISSING } from './coverage'
import { createDragPaths } from './dragPaths'
import { createFilePaths, createOraclePaths } from './filePaths'
import { createListPaths } from './listPaths'
import { rowOf } from './page'
import { mayLeadTo } from './rules'

const PATIENCE = 10_000
const paths = { file: createFilePaths(PATIENCE), list: createListPaths(PATIENCE), drag: createDragPaths() }
const coverages = [fileMachine, dropzoneMachine, dragMachine].map((machine) => {
  const coverage = measureCoverage(machine)
  coverage.watch(machine)
  return coverage
})

for (const [name, group] of Object.entries(paths)) {
  describe(name, () => {
    for (const path of group) test(path.description, path.test)
  })
}

test('each generated move leads where the manual says', () => {
  const wrong = paths.file.flatMap(({ description, steps }) =>
    steps.flatMap(({ move, state }, index) => {
      const hasMoved = state !== (steps[index - 1]?.state ?? (move === 'add' ? 'nothing' : state))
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

/** No move of these paths causes them. The paths in actors.test.ts take these too, and are excused from none. */
const LEFT_TO_ACTOR_PATHS = [
  /^file: (file_swapped|checkpoint_saved|checkpoint_outdated)/,
  /: (connections_changed|files_changed|after timeout)/,
  /^dropzone: (move|reset|restored|file_changed \[isRefusedWithoutRow)/,
  /^preparing\.editing: always/,
  /^closing: \*/,
  /\[(wasPaused|mayHaveArrived)\]/,
]

test('the component entered every state, and took and refused every transition within its reach', () => {
  const counts = Object.entries(paths).map(([name, group]) => `${group.length} ${name} paths`)
  console.log([counts.join(', '), ...coverages.map((coverage) => coverage.summary())].join('\n'))
  for (const coverage of coverages) expect(coverage.missing(LEFT_TO_ACTOR_PATHS)).toEqual(NOTHING_MISSING)
})
