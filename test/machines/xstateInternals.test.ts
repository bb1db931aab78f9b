// Each test holds one thing that XState does not promise, on small machines of its own.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { assign, createActor, createMachine, fromCallback, sendTo, setup, SimulatedClock, transition } from 'xstate'
import { getShortestPaths } from 'xstate/graph'
import {
  actionsChosen,
  clockOf,
  createChild,
  emitFor,
  expandsTo,
  hasMail,
  NO_TIMER,
  parentOf,
  providedLogic,
  rename,
  rewriteMail,
  stopChild,
  suspendChild,
  tell,
} from '../../src/machines/xstateInternals'
import { collectWarnings, createClock } from './helpers'

const idle = createMachine({})

function start(logic = idle, options = {}) {
  const actor = createActor(logic, options).start()
  onTestFinished(() => void actor.stop())
  return actor
}

/** A machine with an effect, that notes the effect's starts and stops. */
function withEffect(log, config = {}) {
  const src = fromCallback(() => {
    log.push('start')
    return () => log.push('stop')
  })
  return createMachine({ invoke: { src }, ...config })
}

test('`parentOf` gives the actor that invoked an effect', () => {
  const parents = []
  const owner = start(createMachine({ invoke: { src: fromCallback(({ self }) => void parents.push(parentOf(self))) } }))
  expect(parents).toHaveLength(1)
  expect(parents[0]).toBe(owner)
  expect(parentOf(owner)).toBeUndefined()
})

test("`clockOf` gives the root's clock, also for a child", () => {
  const clock = new SimulatedClock()
  const root = start(idle, { clock })
  expect(clockOf(root)).toBe(clock)
  expect(clockOf(createChild(idle, root, 'child', undefined))).toBe(clock)
})

describe('`providedLogic`', () => {
  const provided = createMachine({})
  const found = []
  const machine = setup({ actors: { file: idle } }).createMachine({
    on: { look: { actions: assign(({ self }) => void found.push(providedLogic(self, 'file'))) } },
  })

  test('gives what `setup` or `provide` named', () => {
    expect(providedLogic(start(machine), 'file')).toBe(idle)
    expect(providedLogic(start(machine.provide({ actors: { file: provided } })), 'file')).toBe(provided)
    expect(providedLogic(start(machine), 'other')).toBeUndefined()
  })

  test('works within `transition`, and gives nothing within xstate/graph', () => {
    transition(machine, start(machine).getSnapshot(), { type: 'look' })
    expect(found.splice(0).map((logic) => logic === idle)).toEqual([true])
    getShortestPaths(machine, { events: [{ type: 'look' }] })
    expect(new Set(found.splice(0))).toEqual(new Set([undefined]))
  })
})

describe('`hasMail`', () => {
  test('says whether events wait behind the one that is being processed', () => {
    const seen = []
    const post = ({ self }) => ['a', 'b'].forEach((type) => self.send({ type }))
    const actor = start(createMachine({ on: { post: { actions: post } } }))
    actor.subscribe(() => seen.push(hasMail(actor)))
    actor.send({ type: 'post' })
    expect(seen).toEqual([true, true, false])
    expect(hasMail(actor)).toBe(false)
  })

  test('counts an event that waits for the actor to start', () => {
    const actor = createActor(idle)
    expect(hasMail(actor)).toBe(false)
    actor.send({ type: 'early' })
    expect(hasMail(actor)).toBe(true)
    expect(hasMail(actor.start())).toBe(false)
  })
})

test('`rewriteMail` replaces the events that came meanwhile, and keeps the others in their places', () => {
  const heard = []
  function post({ self }) {
    const send = (...types) => types.forEach((type) => self.send({ type }))
    const join = (events) => [{ type: events.map(({ type }) => type).join('+') }]
    send('before')
    rewriteMail(self, () => send('a', 'b'), join)
    send('after')
  }
  const machine = createMachine({
    on: { post: { actions: post }, '*': { actions: ({ event }) => heard.push(event.type) } },
  })
  start(machine).send({ type: 'post' })
  expect(heard).toEqual(['before', 'a+b', 'after'])
})

test('`actionsChosen` asks the provided guards about another context, and moves nothing', () => {
  const machine = createMachine({
    context: { count: 0 },
    initial: 'open',
    states: { open: { on: { knock: [{ guard: 'isFull', actions: 'refuse' }, { actions: 'admit' }] } } },
  })
  const actor = start(machine.provide({ guards: { isFull: ({ context }) => context.count > 1 } }))
  const before = actor.getSnapshot()
  expect(actionsChosen(actor, 'open', { count: 1 }, { type: 'knock' })).toEqual(['admit'])
  expect(actionsChosen(actor, 'open', { count: 2 }, { type: 'knock' })).toEqual(['refuse'])
  expect(actor.getSnapshot()).toBe(before)
})

test('`emitFor` reaches the listeners at once', () => {
  const actor = start()
  const listener = vi.fn()
  actor.on('ping', listener)
  emitFor(actor, { type: 'ping' })
  expect(listener.mock.calls).toEqual([[{ type: 'ping' }]])
})

test('`expandsTo` runs named actions in order, in an actor and in a pure transition', () => {
  const actions = {
    append: assign(({ context }, letter) => ({ text: context.text + letter })),
    spell: expandsTo((_, word) => [...word].map((params) => ({ type: 'append', params }))),
  }
  const on = { go: { actions: { type: 'spell', params: 'abc' } } }
  const machine = setup({ actions }).createMachine({ context: { text: '' }, on })
  const actor = start(machine)
  expect(transition(machine, actor.getSnapshot(), { type: 'go' })[0].context.text).toBe('abc')
  actor.send({ type: 'go' })
  expect(actor.getSnapshot().context.text).toBe('abc')
})

describe('`tell`', () => {
  test('delivers at once, and the inspector sees the sender', () => {
    const inspected = []
    const heard = vi.fn()
    const parent = start(idle, { inspect: (event) => inspected.push(event) })
    const child = createChild(createMachine({ on: { hello: { actions: heard } } }), parent, 'child', undefined).start()
    tell(parent, child, { type: 'hello' })

    expect(heard).toHaveBeenCalledOnce()
    const delivery = inspected.find(({ type, event }) => type === '@xstate.event' && event.type === 'hello')
    expect(delivery.sourceRef).toBe(parent)
    expect(delivery.actorRef).toBe(child)
  })

  test('spares an actor that has ended the warning that `send` would give', () => {
    const warnings = collectWarnings()
    const ended = start().stop()
    tell(start(), ended, { type: 'late' })
    expect(warnings).toEqual([])
    ended.send({ type: 'late' })
    expect(warnings).toHaveLength(1)
  })
})

describe('`createChild`', () => {
  test("makes an unstarted actor in the parent's system, and not among its children", () => {
    const log = []
    const parent = start()
    const child = createChild(withEffect(log, { context: ({ input }) => input }), parent, 'child', { size: 3 })
    expect([child.id, child.getSnapshot().context, log]).toEqual(['child', { size: 3 }, []])
    expect(parentOf(child)).toBe(parent)
    expect(child.system).toBe(parent.system)

    child.start()
    expect(parent.getSnapshot().children).toEqual({})
    parent.stop()
    expect([child.getSnapshot().status, log]).toEqual(['active', ['start']])
  })

  const sources = {
    send: (_parent, child) => child.send({ type: 'go' }),
    tell: (_parent, child) => tell(child, child, { type: 'go' }),
    'a delay': (_parent, _child, clock) => clock.increment(1),
    'a step of the parent': (parent, child) => parent.send({ type: 'pass', child }),
  }

  test.each(Object.entries(sources))('has the parent wait for a step that began with %s', (_, begin) => {
    const log = []
    const clock = new SimulatedClock()
    const on = {
      pass: { actions: sendTo(({ event }) => event.child, { type: 'go' }) },
      news: { actions: () => log.push('parent') },
    }
    const parent = start(createMachine({ on }), { clock })
    const go = { actions: sendTo(parent, { type: 'news' }) }
    const child = createChild(createMachine({ on: { go }, after: { 1: go } }), parent, 'child', undefined).start()
    child.subscribe(() => log.push('child'))

    begin(parent, child, clock)
    expect(log).toEqual(['child', 'parent'])
    parent.send({ type: 'news' })
    expect(log).toEqual(['child', 'parent', 'parent'])
  })

  test('does not start the mailbox of a parent that has not started', () => {
    const heard = vi.fn()
    const parent = createActor(createMachine({ on: { news: { actions: heard } } }))
    const logic = createMachine({ on: { go: { actions: sendTo(parent, { type: 'news' }) } } })
    createChild(logic, parent, 'child', undefined).start().send({ type: 'go' })
    expect(heard).not.toHaveBeenCalled()
    parent.start()
    expect(heard).toHaveBeenCalledOnce()
  })
})

test('`stopChild` stops a child that refuses `stop`, with its effects and delays', () => {
  const log = []
  const clock = createClock()
  const child = createChild(withEffect(log, { after: { 5: {} } }), start(idle, { clock }), 'child', undefined).start()
  expect(() => child.stop()).toThrow('non-root')
  expect(clock.pending()).toBe(1)
  stopChild(child)
  expect([child.getSnapshot().status, log, clock.pending()]).toEqual(['stopped', ['start', 'stop'], 0])
})

test('`suspendChild` stops a child, and starts it again as it was, with its effects but not its entry actions', () => {
  const log = []
  const logic = withEffect(log, {
    entry: () => log.push('entry'),
    context: { count: 0 },
    on: { count: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
  })
  const child = createChild(logic, start(), 'child', undefined).start()
  child.send({ type: 'count' })
  log.length = 0

  const startAgain = suspendChild(child)
  expect([child.getSnapshot().status, log]).toEqual(['stopped', ['stop']])
  startAgain()
  child.send({ type: 'count' })
  expect(child.getSnapshot()).toMatchObject({ status: 'active', context: { count: 2 } })
  stopChild(child)
  expect(log).toEqual(['stop', 'start', 'stop'])
})

test('`rename` changes the id that an inspector and the parent are given', () => {
  const heard = []
  const parent = start(createMachine({ on: { '*': { actions: ({ event }) => heard.push(event.type) } } }))
  const logic = createMachine({ initial: 'over', states: { over: { type: 'final' } } })
  const child = createChild(logic, parent, 'file', undefined)
  rename(child, 'a.txt')
  child.start()
  expect([child.id, heard]).toEqual(['a.txt', ['xstate.done.actor.a.txt']])
})

test('`NO_TIMER` sets no timer, and raises its event at once', () => {
  const clock = createClock()
  const guard = vi.fn(() => false)
  const machine = setup({ delays: { limit: () => NO_TIMER } }).createMachine({
    initial: 'waiting',
    states: { waiting: { after: { limit: { guard, target: 'late' } } }, late: {} },
  })
  const actor = start(machine, { clock })
  expect([actor.getSnapshot().value, clock.pending(), guard.mock.calls.length]).toEqual(['waiting', 0, 1])
})
