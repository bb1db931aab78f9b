// What the list as a whole should do, written without the machines: plain rows, one slot, and room for two files.

export const MAX_FILES = 2

export const initialList = (settings) => ({
  /** `{ name, state }`, in the order shown. */
  rows: [],
  /** The names of the files that are on their way. The first holds the slot. */
  line: [],
  /** Some upload has succeeded since the line was last empty. */
  hasSucceeded: false,
  /** Names that wait for the resume records to be read, for as long as that lasts. */
  held: settings.persist ? [] : undefined,
  /** What the last move did. `rules` names each decision that it took. */
  outcome: { refused: [], completes: false, rules: [] },
})

const isMoving = ({ state }) => state === 'moving'

function start(list, row) {
  row.state = 'moving'
  list.line.push(row.name)
}

function stop(list, row, state) {
  if (isMoving(row)) list.line.splice(list.line.indexOf(row.name), 1)
  row.state = state
  if (state === 'removed') list.rows.splice(list.rows.indexOf(row), 1)
}

function admit(list, names, { duplicates, overflow, multiple = true, autoUpload = true, adapter = true }) {
  const { outcome } = list
  let taken = 0
  for (const name of names) {
    const twin = list.rows.find((row) => row.name === name)
    const isFull = list.rows.length === MAX_FILES
    const [rule, replaced] = [
      [twin && duplicates === 'reject', 'duplicate'],
      [taken === (multiple ? MAX_FILES : 1), 'too many at once'],
      [twin && duplicates === 'replace', 'replaces its twin', twin],
      [!isFull, 'has room'],
      [overflow === 'replace', 'replaces the oldest', list.rows[0]],
      [true, 'no room'],
    ]
      .find(([applies]) => applies)
      .slice(1)
    outcome.rules.push(`${rule}${twin ? ' (twin)' : ''}${isFull ? ' (full)' : ''}`)
    if (!replaced && rule !== 'has room') {
      outcome.refused.push({ name, isDuplicate: rule === 'duplicate' })
      continue
    }
    if (replaced) stop(list, replaced, 'removed')
    taken++
    const row = { name, state: adapter ? 'ready' : 'done' }
    list.rows.push(row)
    if (adapter && autoUpload) start(list, row)
  }
}

const each = (list, states, act) => list.rows.filter(({ state }) => states.includes(state)).forEach(act)
const sending = (list) => list.rows.find(({ name }) => name === list.line[0])

const effects = {
  'upload all': (list) => each(list, ['ready'], (row) => start(list, row)),
  'cancel all': (list) => each(list, ['moving'], (row) => stop(list, row, 'aborted')),
  'retry all': (list) => each(list, ['aborted', 'error_upload'], (row) => start(list, row)),
  clear: (list) => list.rows.slice().forEach((row) => stop(list, row, 'removed')),
  'server accepts': (list) => stop(list, sending(list), 'done'),
  'server refuses': (list) => stop(list, sending(list), 'error_upload'),
  'server accepts and the app removes it': (list) => stop(list, sending(list), 'removed'),
  'storage never answers': (list, settings) => admit(Object.assign(list, { held: undefined }), ['a'], settings),
}

export function listMoves({ rows, line, held }, { duplicates }) {
  if (held) return [held.length > 0 ? 'storage never answers' : 'add a']
  // Rows are told apart by name, so a twin is added only where it cannot stay beside the first.
  const mayAdd = (name) => duplicates || rows.length === MAX_FILES || !rows.some((row) => row.name === name)
  return [
    ...['a', 'b', 'c'].filter(mayAdd).map((name) => `add ${name}`),
    ...(rows.length === 0 ? ['add a b c'] : ['upload all', 'cancel all', 'retry all', 'clear']),
    ...(line.length > 0 ? ['server accepts', 'server refuses', 'server accepts and the app removes it'] : []),
  ]
}

export function nextList(before, move, settings) {
  const list = { ...structuredClone(before), outcome: initialList(settings).outcome }
  const [verb, ...names] = move.split(' ')
  if (verb !== 'add') effects[move](list, settings)
  else if (list.held) list.held.push(...names)
  else admit(list, names, settings)

  const uploadsEnded = before.line.length > 0 && list.line.length === 0
  const onlyValidated = settings.adapter === null && verb === 'add'
  const hasSucceeded = before.hasSucceeded || move.startsWith('server accepts')
  list.outcome.completes = (uploadsEnded && (hasSucceeded || list.rows.length > 0)) || onlyValidated
  list.hasSucceeded = hasSucceeded && list.line.length > 0
  return list
}
