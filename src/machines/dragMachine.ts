import { assign } from 'xstate'
import { setup } from './leanSetup'
import { accepts, type Accept } from '../utils/accept'
import { isVagueType, type FileLike } from '../utils/mimeType'

export type DragVerdict = 'accept' | 'reject' | 'unknown'

export interface DraggedItem extends FileLike {
  kind?: string
}

interface Drag {
  items: DraggedItem[]
  accept?: Accept
  /** How many more files the zone can take. */
  room: number
}

const filesOf = ({ items }: Drag): DraggedItem[] => items.filter((item) => item.kind !== 'string')

/** What is being dragged over a zone, and what a drop would do. */
export const dragMachine = setup({
  types: {} as { context: Drag; events: { type: 'enter' } | { type: 'identify'; drag: Drag } | { type: 'leave' } },
  guards: {
    holdsNoFile: ({ context }) => context.items.length > 0 && !filesOf(context).length,
    exceedsRoom: ({ context }) => Math.max(filesOf(context).length, 1) > context.room,
    holdsRefusedType: ({ context }) =>
      filesOf(context).some((file) => (file.name || !isVagueType(file.type)) && !accepts(file, context.accept)),
    // An empty name matches no extension rule. Safari lists no items at all, which counts as one of no type.
    holdsOnlyAcceptedTypes: ({ context }) =>
      (context.items.length ? filesOf(context) : [{ type: '' }]).every(({ name = '', type }: FileLike) =>
        accepts({ name, type }, context.accept),
      ),
  },
  actions: {
    remember: assign(({ event }) => (event.type === 'identify' ? event.drag : {})),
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
      on: { identify: { target: '.judging', actions: 'remember' }, leave: { target: 'idle', actions: 'forget' } },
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
