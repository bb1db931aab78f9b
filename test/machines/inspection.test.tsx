import { act, render } from '@testing-library/react'
import { createUploader, MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createRef } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeTransition, nameOf, transitionsOf, withDescendants } from '../../src/devtools/chart/definition'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { describeBothModes } from '../support/strictMode'

const file = (name) => new File(['text'], name)
const introduced = (events) => events.filter(({ type }) => type === '@xstate.actor').map(({ actorRef }) => actorRef.id)

test.each([fileMachine, dropzoneMachine, dragMachine])(
  'every state and guarded transition of $id is described',
  (machine) => {
    const states = withDescendants(machine.root).slice(1)
    expect(states.filter(({ description }) => !description).map(nameOf)).toEqual([])
    expect(
      transitionsOf(machine)
        .filter(({ guard, description }) => guard && !description)
        .map(describeTransition),
    ).toEqual([])
  },
)

test('progress is shown in quarters, and again after a restart', () => {
  const adapter = createFakeAdapter()
  const shown = []
  const inspect = ({ type, event, snapshot }) =>
    type === '@xstate.snapshot' && event.type === 'progress' && shown.push(snapshot.context.percent)
  const uploader = createUploader({ adapter, inspect })
  uploader.addFiles([file('a.txt')])
  for (let percent = 1; percent <= 100; percent++) adapter.requests[0].progress(percent)
  uploader.cancelAll()
  uploader.retryAll()
  for (let percent = 1; percent <= 30; percent++) adapter.requests[1].progress(percent)
  uploader.destroy()
  expect(shown).toEqual([1, 25, 50, 75, 100, 1, 25])
})

test('namesakes stay apart, and are all stopped with their parent', () => {
  const events = []
  const adapter = createFakeAdapter()
  const uploader = createUploader({ adapter, inspect: { next: (event) => events.push(event) } })
  uploader.addFiles([file('a.txt'), file('a.txt'), file('dropzone')])
  uploader.destroy()

  expect(introduced(events)).toEqual(['dropzone', 'a.txt', 'a.txt', 'dropzone'])
  expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'aborted', 'aborted'])
  expect(events.filter(({ actorRef }) => actorRef.getSnapshot().status === 'active')).toEqual([])
})

test('an observer that throws is reported, and stops no upload', async () => {
  const reportError = vi.fn()
  vi.stubGlobal('reportError', reportError)
  onTestFinished(() => vi.unstubAllGlobals())
  const fault = new Error('Broken observer')
  const uploader = createUploader({
    adapter: async () => 'stored',
    inspect() {
      throw fault
    },
  })
  uploader.addFiles([file('a.txt')])
  expect((await uploader.upload()).successful).toHaveLength(1)
  expect(reportError).toHaveBeenCalledWith(fault)
})

describeBothModes('the `inspect` prop', () => {
  test('may be written inline, be taken away and come back', () => {
    const events = []
    const zone = createRef()
    const adapter = createFakeAdapter()
    const view = (isOn) => (
      <MachineDropzone ref={zone} adapter={adapter} inspect={isOn ? (event) => events.push(event) : undefined} />
    )
    const { rerender } = render(view(true))
    act(() => zone.current.addFiles([file('a.txt')]))
    rerender(view(true))
    expect(introduced(events.splice(0))).toEqual(['dropzone', 'a.txt'])

    rerender(view(false))
    act(() => zone.current.addFiles([file('b.txt')]))
    expect(events).toEqual([])

    rerender(view(true))
    expect(introduced(events)).toEqual(['dropzone', 'a.txt', 'b.txt'])
  })
})
