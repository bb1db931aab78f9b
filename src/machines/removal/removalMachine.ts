import { sendParent, setup, type AnyActorRef } from 'xstate'
import { redacted } from '../../utils/redaction'
import { effect, forgetsInput } from '../effect'

export interface Removal {
  /** The file's. */
  id: string
  name: string
  parent: AnyActorRef
  /** Calls `beforeRemove`. */
  ask: () => unknown
}

type Reply = { type: 'agreed' | 'declined' | 'failed'; error?: unknown }

export interface RemovalAnswer {
  type: 'removal_answered'
  id: string
  name: string
  answer: Reply['type']
  error?: unknown
}

/** `beforeRemove` may delete on the server, so a restored snapshot does not call it again. */
const askApp = forgetsInput(
  effect<Pick<Removal, 'ask'> | undefined, Reply>(({ input, send }) => {
    const ask = async () => (input ? input.ask() : false)
    ask().then(
      (result) => send({ type: result === false ? 'declined' : 'agreed' }),
      (error: unknown) => send({ type: 'failed', error }),
    )
  }),
)

/** The app's consent to one removal. It is a chart of its own, because several can be pending while uploads go on. */
export const removalMachine = setup({
  types: {} as { context: Removal; input: Removal; events: Reply },
  actors: { askApp },
  actions: {
    answer: sendParent(({ context: { id, name }, event: { type, error } }): RemovalAnswer => {
      return redacted({ type: 'removal_answered', id, name, answer: type, error })
    }),
  },
}).createMachine({
  id: 'removal',
  context: ({ input }) => input,
  initial: 'asking',
  states: {
    asking: {
      description: 'Waits for beforeRemove.',
      invoke: { src: 'askApp', input: ({ context }) => ({ ask: context.ask }) },
      on: { agreed: 'agreed', declined: 'declined', failed: 'failed' },
    },
    agreed: { description: 'The file is removed.', entry: 'answer' },
    declined: { description: 'It returned false, and the file stays.', entry: 'answer' },
    failed: { description: 'It threw, and the file stays.', entry: 'answer' },
  },
})
