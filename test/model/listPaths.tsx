import { act, render } from '@testing-library/react'
import { TestModel } from '@xstate/test'
import { MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createRef, StrictMode } from 'react'
import { expect } from 'vitest'
import { fromTransition } from 'xstate'
import { Surroundings } from '../../src/testing/Surroundings'
import { initialList, listMoves, MAX_FILES, nextList } from './listModel'
import { drop, nameIn, refusals, rows } from './page'

const { storagePatience } = dropzoneMachine.implementations.delays

const variants = {
  plain: {},
  manual: { autoUpload: false },
  noTransport: { adapter: null },
  single: { multiple: false },
  rejectDuplicates: { duplicates: 'reject' },
  replaceDuplicates: { duplicates: 'replace' },
  replaceOldest: { overflow: 'replace', duplicates: 'reject' },
  silentStorage: { persist: 'model' },
}

const settle = (work) =>
  act(async () => {
    work?.()
    await new Promise((resolve) => setTimeout(resolve))
  })

function rowsOf({ rows, line }) {
  const statusOf = (name) => (name === line[0] ? 'uploading' : 'getting_upload_params')
  return rows.map(({ name, state }) => [name, state === 'moving' ? statusOf(name) : state])
}

async function run(path, settings, timeout) {
  const surroundings = new Surroundings()
  surroundings.replace(globalThis, 'indexedDB', { open: () => ({}) })
  surroundings.holdTimers(storagePatience)
  const adapter = createFakeAdapter()
  const openRequests = () => adapter.requests.filter(({ state }) => state === 'open')
  const zone = createRef()
  const completions = { told: 0, expected: 0 }
  let removesWhenDone = false
  let shownState

  const view = render(
    <MachineDropzone
      {...{ adapter, maxFiles: MAX_FILES, concurrency: 1, ...settings }}
      ref={zone}
      onAllComplete={() => completions.told++}
      onChangeStatus={(file, status) => void (status === 'done' && removesWhenDone && file.remove())}
      inspect={({ type, actorRef, snapshot }) => {
        if (type === '@xstate.snapshot' && actorRef.id === 'dropzone') shownState = snapshot
      }}
    />,
    { wrapper: StrictMode },
  )
  const actions = {
    'upload all': () => zone.current.upload(),
    'cancel all': () => zone.current.cancelAll(),
    'retry all': () => zone.current.retryAll(),
    clear: () => zone.current.clear(),
    'server accepts': () => openRequests()[0].succeed(),
    'server refuses': () => openRequests()[0].fail(Object.assign(new Error('No'), { status: 400 })),
    'server accepts and the app removes it': () => ((removesWhenDone = true), openRequests()[0].succeed()),
    'storage never answers': () => surroundings.endTimers(storagePatience),
  }

  function perform({ event: { type: move } }) {
    removesWhenDone = false
    const [verb, ...names] = move.split(' ')
    if (verb === 'add') drop(names.map((name) => new File(['x'], name, { lastModified: 1 })))
    return settle(actions[move])
  }

  function compare(list, move) {
    expect(rows().map((row) => [nameIn(row), row.dataset.status])).toEqual(rowsOf(list))
    expect(openRequests().map(({ file }) => file.name)).toEqual(list.line.slice(0, 1))
    expect(completions.told, 'calls of onAllComplete').toBe(completions.expected)
    const state = list.held ? 'opening' : list.line.length > 0 ? 'busy' : list.rows.length > 0 ? 'settled' : 'empty'
    expect(shownState.matches(state), `the inspector is shown ${state}`).toBe(true)
    expect(surroundings.reported).toEqual([])
    if (!move.startsWith('add')) return
    const reasons = list.outcome.refused.map(({ name, isDuplicate }) => name + (isDuplicate ? 'Already' : 'At most'))
    expect(refusals().map((line) => line.slice(0, 8))).toEqual(reasons)
  }

  let step = 0
  async function check({ context: list }) {
    const move = path.steps[step++].event.type
    completions.expected += list.outcome.completes
    for (const deadline = Date.now() + timeout; ; await settle()) {
      const isLastTry = Date.now() > deadline
      try {
        return compare(list, move)
      } catch (difference) {
        if (isLastTry) throw difference
      }
    }
  }

  try {
    const events = Object.fromEntries(path.steps.slice(1).map(({ event }) => [event.type, perform]))
    await path.test({ events, states: { '*': check } })
  } finally {
    await settle(view.unmount)
    surroundings.restore()
  }
}

/** Paths through the model of the list, each of which takes some decision in circumstances that no earlier one did. */
export function createListPaths(timeout) {
  const covered = new Set()
  return Object.entries(variants).flatMap(([name, settings]) => {
    const logic = fromTransition((list, { type }) => nextList(list, type, settings), initialList(settings))
    const model = new TestModel(logic, {
      events: ({ context }) => listMoves(context, settings).map((type) => ({ type })),
      serializeState: ({ context }) => JSON.stringify(context),
    })
    const isNew = (before, move, { rows, line, held, outcome }) => {
      if (move.endsWith('all') && before.rows.length > 1 && before.line.length < 2) return false
      const decision = move.startsWith('add')
        ? [name, outcome.rules]
        : [move, [...new Set(before.rows.map(({ state }) => state))].sort()]
      return (
        covered.size <
        covered.add(JSON.stringify([decision, outcome.completes, held, rows.length > 0, line.length > 0])).size
      )
    }
    const generate = () => {
      const state = { context: initialList(settings) }
      const shortest = new Map([['', { state, steps: [{ event: { type: 'xstate.init' }, state }] }]])
      const chosen = []
      for (const head of shortest.values()) {
        for (const event of model.options.events(head.state)) {
          const next = { context: nextList(head.state.context, event.type, settings) }
          const path = { state: next, steps: [...head.steps, { event, state: next }] }
          const key = JSON.stringify({ ...next.context, outcome: undefined })
          if (!shortest.has(key)) shortest.set(key, path)
          if (isNew(head.state.context, event.type, next.context)) chosen.push(path)
        }
      }
      return chosen
    }
    return model.getPaths(generate).map((path) => ({
      description: `${name}: ${path.steps
        .slice(1)
        .map(({ event }) => event.type)
        .join(', ')}`,
      test: () => run(path, settings, timeout),
    }))
  })
}
