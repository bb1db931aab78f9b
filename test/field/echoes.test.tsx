// The list is held against a plain array, while a form gives its values back late, cloned or not at all.
import { act, cleanup, render } from '@testing-library/react'
import fc from 'fast-check'
import { createUploader, useUploader } from 'machine-dropzone'
import { expect, test } from 'vitest'
import { controlled, makeFile } from '../components/helpers'
import { saved } from './helpers'

const Field = (options) => (useUploader(options), null)
const at = (list, index) => list[index % list.length]
const backwards = (entry) => Object.fromEntries(Object.entries(entry).reverse())
const outline = (files) => JSON.stringify(files.map(({ name, status = 'done', data }) => [name, status, data]))
const CLONES = [(value) => value, structuredClone, (value) => JSON.parse(JSON.stringify(value)).map(backwards)]

class Game {
  adapter = controlled()
  uploader = createUploader({ adapter: this.adapter, concurrency: 100 })
  /** What the list should be: `{ name, caption }`, in order. */
  model = []
  /** What the form has been told, and has yet to give back. */
  inTransit = []
  everTold = new Set()
  given = []
  count = 0
  view = render(this.element())

  element() {
    return <Field uploader={this.uploader} value={this.given} onChange={(files) => this.hear(files)} />
  }

  give(value) {
    this.given = value
    this.view.rerender(this.element())
  }

  /** Nothing tells a value of the app's from the echo of an equal one, so the app sets only values that are new. */
  change(value, expected) {
    if (this.everTold.has(outline(value))) return
    expected()
    this.give(value)
  }

  hear(files) {
    this.everTold.add(outline(files))
    this.inTransit.push(files)
  }

  rowAt(index) {
    return at(this.uploader.getFiles(), index)
  }

  write(name, caption) {
    this.model = this.model.map((row) => (row.name === name ? { name, caption } : row))
  }

  forget(name) {
    this.model = this.model.filter((row) => row.name !== name)
  }
}

const withRow = (move) => (game, index, other) => game.model.length > 0 && move(game, game.rowAt(index), other)
const withEntry = (move) => (game, index, other) => game.given.length > 0 && move(game, at(game.given, index), other)

const person = {
  add(game, index) {
    const names = Array.from({ length: 1 + (index % 3) }, () => `${game.count++}.txt`)
    game.model.push(...names.map((name) => ({ name, caption: undefined })))
    game.uploader.addFiles(names.map((name) => makeFile(name)))
  },
  remove: withRow((game, row) => {
    game.forget(row.meta.name)
    row.remove()
  }),
  move: withRow((game, { meta }, other) => {
    const [row, index] = [game.model.find(({ name }) => name === meta.name), other % game.model.length]
    game.forget(meta.name)
    game.model.splice(index, 0, row)
    game.uploader.actorRef.send({ type: 'move', id: meta.id, index })
  }),
  // Few texts, so that typing often comes back to an earlier one.
  type: withRow((game, row, other) => {
    const caption = 'x'.repeat(other % 3)
    game.write(row.meta.name, caption)
    row.setData({ caption })
  }),
  uploadEnds(game, index, other) {
    const request = at(game.adapter.calls, index)
    if (other % 4 > 0) request?.resolve({ id: `id of ${request.file.name}` })
    else request?.reject(new Error('Lost'))
  },
}

const form = {
  /** It may skip some, which then never come. */
  echoes(game, index, other) {
    const value = game.inTransit.splice(0, 1 + (index % 3)).at(-1)
    if (value) game.give(at(CLONES, other)(value))
  },
  rendersAgain: (game, index) => game.give(at(CLONES, index)([...game.given])),
}

/** The app changes the value that it has, which may be far behind. */
const app = {
  takesAway: withEntry((game, entry) => {
    const value = game.given.filter((other) => other !== entry)
    game.change(value, () => game.forget(entry.name))
  }),
  writes: withEntry((game, entry) => {
    const caption = `by the app ${game.count++}`
    const value = game.given.map((other) => (other === entry ? { ...entry, data: { caption } } : other))
    game.change(value, () => game.write(entry.name, caption))
  }),
  listsSavedFile(game) {
    const entry = saved(`saved ${game.count++}`)
    game.change([entry, ...game.given], () => game.model.unshift({ name: entry.name, caption: undefined }))
  },
}

async function play(moves, script) {
  const game = new Game()
  try {
    for (const [name, index, other] of script) {
      await act(async () => void moves[name](game, index, other))
      expect(game.uploader.getFiles().map(({ meta }) => ({ name: meta.name, caption: meta.data?.caption }))).toEqual(
        game.model,
      )
    }
    // Once all has arrived, the form holds the list.
    while (game.inTransit.length > 0) await act(async () => form.echoes(game, 0, 2))
    expect(game.given.map(({ name, data }) => ({ name, caption: data?.caption }))).toEqual(game.model)
  } finally {
    cleanup()
    game.uploader.destroy()
  }
}

test.each([
  ['only echoes', { ...person, ...form }],
  ['also changes the value', { ...person, ...form, ...app }],
])(
  'no row is lost, doubled or brought back, and no typing is undone, in a form that %s',
  { timeout: 120_000 },
  (_, moves) => {
    const move = fc.tuple(fc.constantFrom(...Object.keys(moves)), fc.nat(99), fc.nat(99))
    const scripts = fc.array(move, { maxLength: 40, size: 'max' })
    return fc.assert(
      fc.asyncProperty(scripts, (script) => play(moves, script)),
      { seed: 22, numRuns: 200 },
    )
  },
)
