import { render } from '@testing-library/react'
import { createUploader, MachineDropzone, useUploader } from 'machine-dropzone'
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pick, press, rowNames } from '../components/helpers'
import { textFile, until } from './helpers'

/** Notes each new state of the machine with this id, and the events. */
function watch(machineId) {
  const states = []
  const events = []
  function inspect({ type, snapshot, event }) {
    if (type === '@xstate.event') events.push(event.type)
    if (type !== '@xstate.snapshot' || snapshot.machine.id !== machineId) return
    const state = snapshot.value.busy ?? snapshot.value
    if (state !== states.at(-1)) states.push(state)
  }
  return { inspect, states, events }
}

test('the inspector shows the dropzone admit a large batch, and yield', async () => {
  const { inspect, states, events } = watch('dropzone')
  const uploader = createUploader({ inspect })
  onTestFinished(uploader.destroy)
  uploader.addFiles(Array.from({ length: 150 }, () => textFile()))
  await until(uploader.actorRef, 'settled')
  expect(states.slice(0, 4)).toEqual(['empty', 'admitting', 'yielding', 'admitting'])
  expect(states.slice(-3)).toEqual(['admitting', 'preparing', 'settled'])
  expect(events).not.toContain('step')
})

test.each([
  ['agreed', () => true, []],
  ['declined', () => false, ['a']],
  ['failed', () => Promise.reject(new Error('In use')), ['a']],
])('it shows the wait for `beforeRemove`, and that it %s', async (end, beforeRemove, rows) => {
  const { inspect, states } = watch('removal')
  render(<MachineDropzone {...{ inspect, beforeRemove }} />)
  await pick('a')
  await press('Remove a')
  expect([states, rowNames()]).toEqual([['asking', end], rows])
})

test('it shows a connection being lent and given back', () => {
  const { inspect, events } = watch('dropzone')
  const adapter = createFakeAdapter()
  const uploader = createUploader({ inspect, adapter })
  onTestFinished(uploader.destroy)
  uploader.addFiles([textFile()])
  events.length = 0
  adapter.requests[0].context.borrowConnection()()
  expect(events.filter((type) => type.startsWith('connection'))).toEqual([
    'connection_offered',
    'connections_changed',
    'connections_changed',
  ])
})

test.each([
  [1, 2],
  [2, 0],
])('an adapter that borrows as it starts, for the first of %i files, gets %i connections', (count, expected) => {
  const borrowed = []
  const adapter = (_, { borrowConnection }) =>
    new Promise(() => borrowed.push(Array.from({ length: 9 }, borrowConnection).filter(Boolean).length))
  const uploader = createUploader({ adapter, concurrency: 3 })
  onTestFinished(uploader.destroy)
  uploader.addFiles(Array.from({ length: count }, () => textFile()))
  expect(borrowed[0]).toBe(expected)
})

test("a view of the app's uploader makes no actor of its own, until it is left without one", async () => {
  const uploader = createUploader()
  const made = vi.spyOn(dropzoneMachine, 'getInitialSnapshot')
  onTestFinished(() => made.mockRestore())
  const Count = (props) => useUploader(props).files.length
  const view = (props) => [<MachineDropzone key="zone" {...props} />, <Count key="count" {...props} />]
  const { rerender } = render(view({ uploader }))
  expect(made).not.toHaveBeenCalled()

  rerender(view({}))
  await pick('a')
  expect([rowNames(), uploader.getFiles(), made.mock.calls.length]).toEqual([['a'], [], 2])
})
