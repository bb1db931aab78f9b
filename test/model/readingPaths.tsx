import { render, waitFor } from '@testing-library/react'
import { TestModel } from '@xstate/test'
import { MachineDropzone } from 'machine-dropzone'
import { StrictMode } from 'react'
import { expect } from 'vitest'
import { readingMachine } from '../../src/machines/reading/readingMachine'
import { step } from '../hooks/helpers'
import { slowFolder } from '../hooks/waysIn'
import { fire } from '../react-dropzone/helpers'
import { dropzone } from './page'

const WAIT = 'xstate.after.noticeable.reading.reading.brief'
const isShown = () => document.querySelector('.dzu-reading') !== null

/** Drops of folders that overlap. The model has a guard of its own, so that a break in the shipped one shows. */
export function createReadingPaths(patience) {
  const machine = readingMachine.provide({ guards: { isLastRead: ({ context }) => context.reads < 2 } })
  const types = ['read_began', WAIT, 'read_began', 'read_ended', 'read_ended', 'read_began', WAIT, 'read_ended']
  const [path] = new TestModel(machine).getPathsFromEvents(
    types.map((type) => ({ type })),
    {
      events: ({ context }) =>
        types.filter((type) => type !== 'read_began' || context.reads < 2).map((type) => ({ type })),
    },
  )

  async function test() {
    const view = render(<MachineDropzone />, { wrapper: StrictMode })
    const folders = []
    try {
      await path.test({
        events: {
          async read_began() {
            folders.push(slowFolder('trip'))
            await fire('drop', dropzone(), { dataTransfer: folders.at(-1).transfer })
          },
          read_ended: () => step(folders.shift().end),
          [WAIT]: () => waitFor(() => expect(isShown()).toBe(true), { timeout: patience }),
        },
        states: {
          '*'(state) {
            // A slow computer may be past `brief` already.
            if (!state.matches({ reading: 'brief' })) expect(isShown()).toBe(state.matches('reading'))
          },
        },
      })
    } finally {
      view.unmount()
    }
  }
  return [{ description: 'two folders that overlap, and then a third', test }]
}
