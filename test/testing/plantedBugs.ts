// Each bug replaces a part of the interface in ownInterface.tsx. `move` is the one that must show it.
import { ROW_BUTTONS } from './ownInterface'

const isAlike = (item) => (other) => other.status === item.status && other.phase === item.phase

const wrongTargets = {
  'the first file': ({ items }) => [items[0]],
  'the last file': ({ items }) => [items.at(-1)],
  'every file': ({ items }) => items,
  'the first file in that state': ({ items, item }) => [items.find(isAlike(item))],
  'the index that its row had at first': ({ items, atMount }) => [items[atMount.index]],
}

const wrongButtons = ROW_BUTTONS.flatMap((move) =>
  Object.entries(wrongTargets).map(([target, targetsOf]) => [
    `${move} acts on ${target}`,
    {
      move,
      // The hook cannot start one file alone.
      onlyOn: move === 'start' ? 'MachineDropzone' : undefined,
      targetsOf: (row) => (row.button === move ? targetsOf(row) : [row.item]),
    },
  ]),
)

const each = (items, button) => items.forEach((item) => item[button]())

export const plantedBugs = {
  ...Object.fromEntries(wrongButtons),
  'rows are keyed by index, and keep their first file': {
    move: 'remove',
    keyOf: ({ index }) => index,
    statusFrom: ({ items, atMount }) => items.find(({ id }) => id === atMount.item.id),
  },
  'a row reads its status by the index that it had at first': {
    move: 'remove',
    statusFrom: ({ items, atMount }) => items[atMount.index],
  },
  'every row shows the status of the first': { move: 'server replies 400', statusFrom: ({ items }) => items[0] },
  'every row shows the progress of the last': { move: 'half is sent', progressFrom: ({ items }) => items.at(-1) },
  'upload all starts only the first file': {
    move: 'upload all',
    onlyOn: 'MachineDropzone',
    uploadAll: ({ items, commands }) => (items.length > 1 ? items[0].start() : commands.uploadAll()),
  },
  'upload all sends finished files again': {
    move: 'upload all',
    onlyOn: 'MachineDropzone',
    uploadAll: ({ items, commands }) => (items.length > 1 ? each(items, 'start') : commands.uploadAll()),
  },
  'cancel all misses the third file': {
    move: 'cancel all',
    cancelAll: ({ items, commands }) => (items.length > 2 ? each(items.slice(0, 2), 'cancel') : commands.cancelAll()),
  },
  'cancel all misses the files that wait for their turn': {
    move: 'cancel all',
    cancelAll({ items, commands }) {
      const others = items.filter(({ phase }) => phase !== 'queued')
      return others.length < items.length ? each(others, 'cancel') : commands.cancelAll()
    },
  },
  'cancel all removes the finished files': {
    move: 'cancel all',
    cancelAll({ items, commands }) {
      commands.cancelAll()
      each(
        items.filter(({ status }) => /done|success/.test(status)),
        'remove',
      )
    },
  },
  'cancel removes the file': { move: 'cancel', run: (button, item) => item[button === 'cancel' ? 'remove' : button]() },
  'resume starts over': {
    move: 'resume',
    run: (button, item) => (button === 'resume' ? [item.cancel(), item.retry()] : item[button]()),
  },
  'a failed file looks finished': {
    move: 'server replies 400',
    wordFor: (status) => (/^error(_upload)?$/.test(status) ? 'finished' : status),
  },
  'a refused file is not mentioned': { move: 'add', onlyOn: 'useUploader', refusalsOf: () => [] },
}
