import { act, fireEvent, render } from '@testing-library/react'
import { TestModel } from '@xstate/test'
import { MachineDropzone } from 'machine-dropzone'
import { StrictMode } from 'react'
import { expect } from 'vitest'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { dropzone } from './page'

const file = (type) => ({ kind: 'file', type })

/** Over a zone for two images: what is dragged, the one guard that holds for it, and what the zone should show. */
const drags = {
  text: [[{ kind: 'string', type: 'text/plain' }], 'holdsNoFile', 'reject'],
  'three images': [[file('image/png'), file('image/png'), file('image/png')], 'exceedsRoom', 'reject'],
  'an image and a PDF': [[file('image/png'), file('application/pdf')], 'holdsRefusedType', 'reject'],
  'two images': [[file('image/png'), file('image/gif')], 'holdsOnlyAcceptedTypes', 'accept'],
  'a file of hidden type': [[file('')], undefined, 'unknown'],
}

export function createDragPaths() {
  return Object.entries(drags).flatMap(([name, [items, trueGuard, verdict]]) => {
    const guards = Object.keys(dragMachine.implementations.guards).map((guard) => [guard, () => guard === trueGuard])
    const model = new TestModel(dragMachine.provide({ guards: Object.fromEntries(guards) }), {
      events: (state) => (state.matches('idle') ? [{ type: 'enter' }] : [{ type: 'identify' }, { type: 'leave' }]),
    })
    const [path] = model.getPathsFromEvents([{ type: 'enter' }, { type: 'identify' }, { type: 'leave' }], {
      events: model.options.events,
      serializeState: (state) => JSON.stringify(state.value),
    })

    async function test() {
      let identify
      const found = new Promise((resolve) => (identify = async () => resolve(items)))
      const view = render(
        <MachineDropzone accept="image/*" maxFiles={2} getDataTransferItemsFromEvent={() => found} />,
        {
          wrapper: StrictMode,
        },
      )
      const shown = []
      try {
        await path.test({
          events: {
            enter: () => fireEvent.dragEnter(dropzone()),
            identify: () => act(identify),
            leave: () => fireEvent.dragLeave(dropzone()),
          },
          states: {
            '*'({ value }) {
              shown.push(dropzone().dataset.drag)
              expect(shown.at(-1)).toBe(value.over ?? value)
            },
          },
        })
      } finally {
        view.unmount()
      }
      expect(shown).toEqual(['idle', 'unknown', verdict, 'idle'])
    }
    return { description: `${name} → ${verdict}`, test }
  })
}
