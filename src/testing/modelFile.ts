import { createEmptyActor, fromCallback, type AnyActorRef, type AnyStateMachine } from 'xstate'
import { fileMachine } from '../machines/file/fileMachine'
import { guards as shippedGuards } from '../machines/file/guards'
import { rulesOf } from '../machines/file/rules'
import type { Arrival, ChildInput } from '../machines/file/types'
import { resolveOptions } from '../options/settings'
import { tooManyError } from '../utils/rules'
import { createFakeAdapter } from './fakeAdapter'
import { fileFor, optionsFor } from './scenarioOptions'
import type { Scenario } from './scenarios'

export type Guards = Record<string, (step: Parameters<typeof shippedGuards.isStored>[0]) => boolean>

const silentEffects = Object.fromEntries(
  Object.keys(fileMachine.implementations.actors).map((name) => [name, fromCallback(() => {})]),
)

const silentParent: AnyActorRef = createEmptyActor()

/** The shipped file machine, with effects that do nothing: the moves speak for them. `onGuard` hears each answer. */
export function modelMachine(
  onGuard: (name: string, passed: boolean) => void,
  guards: Guards = shippedGuards,
): AnyStateMachine {
  const overheard: Guards = {}
  for (const [name, guard] of Object.entries(guards)) {
    overheard[name] = (step) => {
      const passed = guard(step)
      onGuard(name, passed)
      return passed
    }
  }
  return (fileMachine as AnyStateMachine).provide({ actors: silentEffects, guards: overheard })
}

function arrivalOf({ arrival }: Scenario, { name, type, size, lastModified }: File): Arrival {
  if (arrival === 'no_room') return { refusal: tooManyError(1, 2) }
  if (arrival === 'stored') return { stored: { name, size, url: `/files/${name}` } }
  const upload = { id: 'model', name, type, size, lastModified, percent: 0 }
  if (arrival === 'received') return { unfinished: { ...upload, received: {} } }
  return arrival === 'unfinished' ? { unfinished: { ...upload, checkpoint: { name } } } : {}
}

/** What a dropzone would give the scenario's file. */
export function modelInput(scenario: Scenario): ChildInput {
  const file = fileFor(scenario)
  const neverCalled = (): never => {
    throw new Error('The model runs no effects.')
  }
  const adapter = createFakeAdapter({ resumable: scenario.transport === 'resumable' })
  const editor = { takes: () => true, open: neverCalled }
  const app = {
    adapter,
    editor,
    getUploadParams: neverCalled,
    transform: neverCalled,
    validate: neverCalled,
    process: neverCalled,
  }
  const options = resolveOptions(optionsFor(scenario, file, app))
  return {
    id: 'model',
    file,
    // jsdom loads no media, so a scenario that probes must set up a browser that does.
    rules: { ...rulesOf(options), previewTypes: scenario.probes ? ['image'] : [] },
    services: () => options,
    parent: silentParent,
    ...arrivalOf(scenario, file),
  }
}
