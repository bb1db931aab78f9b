import { useActorRef } from '@xstate/react'
import { render } from '@testing-library/react'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { Activity } from 'react'
import { expect, test } from 'vitest'
import { step } from '../components/helpers'
import { bothMachines, statusOf, textFile } from './helpers'

// @xstate/react stops its actor while the component is hidden, and starts it again when it is shown.
test.each(bothMachines)('$name in a hidden <Activity> goes on from its checkpoint once shown', async (subject) => {
  const adapter = createFakeAdapter({ resumable: true })
  const actors = new Set()
  function Owner() {
    actors.add(useActorRef(subject.machine, { input: subject.inputFor(textFile(), { adapter }) }))
    return null
  }
  const view = (mode) => (
    <Activity mode={mode}>
      <Owner />
    </Activity>
  )
  const { rerender } = render(view('visible'))
  const [actor] = actors
  await step(() => subject.hand(actor, textFile()))
  await step(() => adapter.requests[0].progress(40))

  await step(() => rerender(view('hidden')))
  expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted'])
  await step(() => rerender(view('visible')))
  expect(adapter.requests[1].context.checkpoint).toEqual({ name: 'a.txt', request: 1 })

  await step(() => adapter.requests[1].succeed())
  expect([statusOf(subject.fileIn(actor)), adapter.discarded]).toEqual(['done', []])
})
