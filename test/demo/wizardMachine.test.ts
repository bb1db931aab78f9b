import { expect, onTestFinished, test } from 'vitest'
import { createActor, waitFor } from 'xstate'
import { wizardMachine } from '../../demo/wizard/wizardMachine'

test.each([
  { verdict: undefined, canGoOn: true },
  { verdict: 'Not this one', canGoOn: false },
])('Next waits until every file is checked, and is then allowed: $canGoOn', async ({ verdict, canGoOn }) => {
  const wizard = createActor(wizardMachine).start()
  onTestFinished(() => void wizard.stop())
  const { dropzone } = wizard.getSnapshot().children
  let decide
  const decision = new Promise((resolve) => (decide = resolve))
  wizard.send({ type: 'edit', details: { title: 'Survey', notes: '' } })
  wizard.send({ type: 'next' })

  dropzone.send({ type: 'configure', options: { validate: ({ meta }) => meta.name === 'b.txt' && decision } })
  dropzone.send({ type: 'add', files: [new File(['a'], 'a.txt'), new File(['b'], 'b.txt')] })
  await waitFor(wizard, ({ context }) => context.counts.remaining === 2)
  expect(wizard.getSnapshot().can({ type: 'next' })).toBe(false)

  decide(verdict)
  await waitFor(wizard, ({ context }) => !context.isBusy)
  expect(wizard.getSnapshot().can({ type: 'next' })).toBe(canGoOn)
})
