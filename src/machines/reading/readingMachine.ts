import { assign, setup } from 'xstate'

export type ReadingEvent = { type: 'read_began' } | { type: 'read_ended' }

/** Whether a zone is still finding the files in what was dropped or pasted. Several reads can overlap. */
export const readingMachine = setup({
  types: {} as { context: { reads: number }; events: ReadingEvent },
  guards: { isLastRead: ({ context }) => context.reads === 1 },
  actions: {
    addRead: assign({ reads: ({ context }) => context.reads + 1 }),
    dropRead: assign({ reads: ({ context }) => context.reads - 1 }),
  },
  delays: { noticeable: 250 },
}).createMachine({
  id: 'reading',
  context: { reads: 0 },
  initial: 'idle',
  states: {
    idle: { description: 'Nothing is being read.', on: { read_began: { target: 'reading', actions: 'addRead' } } },
    reading: {
      description: 'A folder is being read.',
      on: {
        read_began: { actions: 'addRead' },
        read_ended: [
          { guard: 'isLastRead', target: 'idle', actions: 'dropRead', description: 'No other is left' },
          { actions: 'dropRead' },
        ],
      },
      initial: 'brief',
      states: {
        brief: { description: 'A message would only flash.', after: { noticeable: 'long' } },
        long: { description: 'The person is waiting.' },
      },
    },
  },
})
