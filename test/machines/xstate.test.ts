// What the package needs of XState. CI runs this on the locked version, and on the oldest that package.json allows.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createActor, createMachine, fromCallback, SimulatedClock } from 'xstate'
import { fromRoot } from '../../scripts/project'

const sources = readdirSync(fromRoot('src'), { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => ({ name, code: readFileSync(fromRoot('src', name), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '') }))

const matching = (pattern) => sources.flatMap(({ name, code }) => (code.match(pattern) ?? []).map(() => name))

test('the source reads no private property of XState, and not its mailbox', () => {
  const isOurOwnConcern = (name) => /^(transports\/tus|server)\//.test(name)
  expect(matching(/[.{]\s*_[a-z]\w+|\['_|mailbox/gi).filter((name) => !isOurOwnConcern(name))).toEqual([])
})

test('`xstate.stop`, which one line of the source sends, stops a child with its effects and delays', () => {
  expect(matching(/xstate\.stop/g)).toEqual(['machines/dropzone/effects/runFiles.ts'])

  const log = []
  const clock = new SimulatedClock()
  const parent = createActor(createMachine({ on: { '*': { actions: () => log.push('heard') } } }), { clock }).start()
  const logic = createMachine({
    invoke: { src: fromCallback(() => () => log.push('cleaned up')) },
    after: { 10: { actions: () => log.push('late') } },
  })
  const child = createActor(logic, { parent }).start()
  child.send({ type: 'xstate.stop' })
  clock.increment(10)
  expect([child.getSnapshot().status, log]).toEqual(['stopped', ['cleaned up']])
})
