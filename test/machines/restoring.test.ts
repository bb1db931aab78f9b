import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { setup } from 'xstate'
import { bothMachines, errorOnStart, run, runOne, textFile, until } from './helpers'

const throughJson = (snapshot) => JSON.parse(JSON.stringify(snapshot))
const refusal = { message: expect.stringMatching(/^machine-dropzone: .* cannot be restored from a persisted snap/) }

describe.each(bothMachines)('a persisted snapshot of $name', (subject) => {
  test.each([true, false])('cannot be restored, and says so (autoUpload: %s)', (autoUpload) => {
    const adapter = createFakeAdapter()
    const { actor } = runOne(subject, { adapter, autoUpload })
    const snapshot = throughJson(actor.getPersistedSnapshot())
    actor.stop()

    expect(errorOnStart(subject.machine, { snapshot })).toMatchObject(refusal)
    expect(adapter.requests.filter(({ state }) => state === 'open')).toEqual([])
  })

  test('cannot be restored within the snapshot of an app either', () => {
    const input = subject.inputFor(textFile(), { adapter: createFakeAdapter() })
    const app = setup({ actors: { child: subject.machine } }).createMachine({ invoke: { src: 'child', input } })
    const snapshot = throughJson(run(app).actor.getPersistedSnapshot())
    expect(errorOnStart(app, { snapshot })).toMatchObject(refusal)
  })
})

test('a dropzone with files is refused even if its snapshot never was JSON', () => {
  const { actor } = runOne(bothMachines[0], { adapter: createFakeAdapter() })
  const snapshot = actor.getPersistedSnapshot()
  actor.stop()
  expect(errorOnStart(dropzoneMachine, { snapshot })).toMatchObject(refusal)
})

// As @xstate/react does when Fast Refresh replaces an app's machine.
test('a file alone goes on from a snapshot that never was JSON', async () => {
  const adapter = createFakeAdapter()
  const { actor } = runOne(bothMachines[1], { adapter })
  const snapshot = actor.getPersistedSnapshot()
  actor.stop()
  const restored = run(fileMachine, { snapshot }).actor
  expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'open'])
  adapter.requests[1].succeed()
  await until(restored, 'done')
})
