import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, test } from 'vitest'
import { getShortestPaths, toDirectedGraph } from 'xstate/graph'
import { textFile } from './helpers'

const statusIn = ({ value }) => (typeof value === 'string' ? value : Object.keys(value)[0])
const reachedBy = (paths) => new Set(paths.map(({ state }) => statusIn(state)))
const byValue = ({ value }) => JSON.stringify(value)

test('`getShortestPaths` walks a file with nothing but its input, and sends nothing', () => {
  const adapter = createFakeAdapter()
  const paths = getShortestPaths(fileMachine, { input: { file: textFile(), options: { adapter } }, limit: 5000 })
  expect([...reachedBy(paths)]).toEqual(
    expect.arrayContaining(['uploading', 'headers_received', 'done', 'aborted', 'exception_upload', 'removed']),
  )
  expect(adapter.requests).toEqual([])
})

test("`getShortestPaths` finds the way through a file's public commands", () => {
  const paths = getShortestPaths(fileMachine, {
    input: { file: textFile(), options: { adapter: createFakeAdapter(), autoUpload: false } },
    events: ['cancel', 'restart', 'remove', 'pause', 'resume'].map((type) => ({ type })),
    serializeState: byValue,
  })
  const ways = paths.map(({ state, steps }) => [statusIn(state), steps.slice(1).map(({ event }) => event.type)])
  expect(Object.fromEntries(ways)).toEqual({
    ready: [],
    getting_upload_params: ['restart'],
    aborted: ['restart', 'cancel'],
    removed: ['remove'],
  })
})

test('`getShortestPaths` walks a dropzone with no options at all', () => {
  expect([...reachedBy(getShortestPaths(dropzoneMachine, { limit: 5000 }))]).toEqual(
    expect.arrayContaining(['empty', 'destroyed']),
  )
})

test("`getShortestPaths` walks a dropzone's public events, and sends nothing", () => {
  const adapter = createFakeAdapter()
  const commands = ['upload', 'cancel_all', 'retry_all', 'clear', 'destroy'].map((type) => ({ type }))
  const paths = getShortestPaths(dropzoneMachine, {
    input: { adapter },
    events: [{ type: 'add', files: [textFile()] }, ...commands],
    serializeState: byValue,
  })
  const toBusy = paths.find(({ state }) => state.matches('busy'))
  expect(toBusy.steps.map(({ event }) => event.type)).toEqual(['xstate.init', 'add'])
  expect(adapter.requests).toEqual([])
})

test.each([
  [fileMachine, 'file', ['preparing', 'ready', 'getting_upload_params', 'uploading', 'done', 'removed']],
  [dropzoneMachine, 'dropzone', ['opening', 'empty', 'busy', 'complete', 'settled', 'destroyed']],
])('`toDirectedGraph` draws chart %# under its released names', (machine, id, states) => {
  const graph = toDirectedGraph(machine)
  expect(graph.id).toBe(id)
  expect(graph.children.map((child) => child.id)).toEqual(expect.arrayContaining(states.map((key) => `${id}.${key}`)))
})
