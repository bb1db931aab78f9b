import { assign, setup } from 'xstate'
import { guards } from './guards'
import type { Drag, DragEvent } from './types'

/** What is being dragged over a zone, and what a drop would do. */
export const dragMachine = setup({
  types: {} as { context: Drag; events: DragEvent },
  guards,
  actions: {
    remember: assign((_, drag: Drag) => drag),
    forget: assign({ items: [] }),
  },
}).createMachine({
  id: 'drag',
  context: { items: [], room: 0 },
  initial: 'idle',
  states: {
    idle: { description: 'Nothing is over the zone.', on: { enter: 'over' } },
    over: {
      description: 'Something is over the zone.',
      initial: 'unknown',
      on: {
        identify: { target: '.judging', actions: { type: 'remember', params: ({ event }) => event.drag } },
        leave: { target: 'idle', actions: 'forget' },
      },
      states: {
        judging: {
          description: 'Weighs the items.',
          always: [
            { guard: 'holdsNoFile', target: 'reject', description: 'Text or a link' },
            { guard: 'exceedsRoom', target: 'reject', description: 'Too many files' },
            { guard: 'holdsRefusedType', target: 'reject', description: 'A wrong type' },
            { guard: 'holdsOnlyAcceptedTypes', target: 'accept', description: 'Every type fits' },
            { target: 'unknown' },
          ],
        },
        accept: { description: 'A drop would be taken.' },
        reject: { description: 'Some or all of a drop would be refused.' },
        unknown: { description: 'Only the drop will tell.' },
      },
    },
  },
})
