import { useActorRef, useSelector } from '@xstate/react'
import { render } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { useEffect } from 'react'
import { expect, test } from 'vitest'
import { createActor, setup } from 'xstate'
import { pick, rowNames } from '../components/helpers'
import { describeBothModes } from '../support/strictMode'
import { collectWarnings, textFiles } from './helpers'

const appWith = (input) =>
  setup({ actors: { dropzoneMachine } }).createMachine({ invoke: { src: 'dropzoneMachine', id: 'zone', input } })

function App({ machine, snapshot, options }) {
  const zone = useSelector(useActorRef(machine, { snapshot }), ({ children }) => children.zone)
  const { files } = useUploader({ uploader: zone })
  useEffect(() => options && zone.send({ type: 'configure', options }), [zone, options])
  return (
    <>
      <MachineDropzone uploader={zone} name="files" />
      <output>{files.length}</output>
    </>
  )
}

const openNames = (adapter) => adapter.requests.flatMap(({ file, state }) => (state === 'open' ? file.name : []))

describeBothModes("the views of an app's machine", () => {
  test('render it from JSON, and upload once an effect has configured it', async () => {
    const warnings = collectWarnings()
    const adapter = createFakeAdapter()
    const machine = appWith({ adapter: createFakeAdapter(), accept: '.txt' })
    const first = createActor(machine).start()
    first.getSnapshot().children.zone.send({ type: 'add', files: textFiles('old.txt') })
    const snapshot = JSON.parse(JSON.stringify(first.getPersistedSnapshot()))
    first.stop()

    render(<App machine={machine} snapshot={snapshot} options={{ adapter }} />)
    expect(document.querySelector('input[type=file]')).toHaveAttribute('accept', '.txt')
    await pick('new.txt')
    expect([rowNames(), openNames(adapter), warnings]).toEqual([['new.txt'], ['new.txt'], []])
  })

  // Fast Refresh gives the component a new machine, which @xstate/react starts from the old one's snapshot.
  test('follow it when the machine is replaced', async () => {
    const adapter = createFakeAdapter()
    const { rerender } = render(<App machine={appWith({ adapter })} />)
    await pick('old.txt')
    rerender(<App machine={appWith({ adapter })} />)
    expect([rowNames(), openNames(adapter)]).toEqual([[], []])

    await pick('new.txt')
    expect([rowNames(), openNames(adapter)]).toEqual([['new.txt'], ['new.txt']])
    expect(document.querySelector('output')).toHaveTextContent('1')
  })
})
