import { createMachine, type setup as xstateSetup } from 'xstate'

/** XState's `setup` with only its `createMachine`. The real one makes every app load actions that no chart here uses. */
export const setup = ((implementations: never) => ({
  createMachine: (config: never) => createMachine(config, implementations),
})) as unknown as typeof xstateSetup
