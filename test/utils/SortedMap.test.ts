import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SortedMap } from '../../src/utils/SortedMap'

const RUNS = { seed: 20_240, numRuns: 100 }

// Few keys, so that changes often meet one that is there. Falsy values are values too.
const keyKinds = { numbers: fc.integer({ min: -40, max: 40 }), strings: fc.stringMatching(/^[aB1é]{0,3}$/) }
const value = fc.oneof(fc.integer(), fc.constantFrom(0, '', false, null))
const changesOf = (key) =>
  fc.array(fc.oneof(fc.record({ key, value }), fc.record({ key })), { maxLength: 150, size: 'max' })

const apply = (map, change) => ('value' in change ? map.with(change.key, change.value) : map.without(change.key))

function applyToModel(model, change) {
  const next = new Map(model)
  if ('value' in change) next.set(change.key, change.value)
  else next.delete(change.key)
  return next
}

function expectToMatch(map, model, keys) {
  const values = [...model].sort(([first], [second]) => (first < second ? -1 : 1)).map(([, each]) => each)
  expect({
    size: map.size,
    values: map.values(),
    byIndex: Array.from({ length: model.size + 2 }, (_, index) => map.at(index - 1)),
    byKey: keys.map((key) => map.get(key)),
  }).toEqual({
    size: model.size,
    values,
    byIndex: [undefined, ...values, undefined],
    byKey: keys.map((key) => model.get(key)),
  })
}

// The shape of the tree is private, but it is what makes each change cheap.
const weightOf = (tree) => (tree ? weightOf(tree.left) + weightOf(tree.right) : 1)
const depthOf = (tree) => (tree ? 1 + Math.max(depthOf(tree.left), depthOf(tree.right)) : 0)
const branchesOf = (tree) => (tree ? [...branchesOf(tree.left), tree, ...branchesOf(tree.right)] : [])
const isBalanced = ({ left, right }) => weightOf(left) <= 3 * weightOf(right) && weightOf(right) <= 3 * weightOf(left)

test.each(Object.entries(keyKinds))('every version matches a sorted Map of %s, after all later changes', (_, key) => {
  const property = fc.property(changesOf(key), (changes) => {
    const versions = [{ map: new SortedMap(), model: new Map() }]
    for (const change of changes) {
      const { map, model } = versions.at(-1)
      versions.push({ map: apply(map, change), model: applyToModel(model, change) })
    }
    const keys = [...new Set(changes.map((change) => change.key))]
    for (const { map, model } of versions) expectToMatch(map, model, keys)
  })
  fc.assert(property, { ...RUNS, numRuns: 40 })
})

test('every branch is balanced after each change', () => {
  const property = fc.property(changesOf(keyKinds.numbers), (changes) => {
    let map = new SortedMap()
    for (const change of changes) {
      map = apply(map, change)
      const branches = branchesOf(map.root)
      expect([branches.length, branches.every(isBalanced)]).toEqual([map.size, true])
    }
  })
  fc.assert(property, RUNS)
})

const SIZE = 10_000
const ascending = Array.from({ length: SIZE }, (_, index) => index)
const withAll = (keys) => keys.reduce((map, key) => map.with(key, key), new SortedMap())
/** No side holds more than three quarters of a branch. */
const deepestFor = (size) => Math.log(size + 1) / Math.log(4 / 3)

test.each([
  ['ascending', ascending],
  ['descending', ascending.toReversed()],
  ['from both ends', ascending.map((index) => (index % 2 ? SIZE - index : index))],
])('it stays shallow when keys come and go %s', (_, keys) => {
  const full = withAll(keys)
  expect(depthOf(full.root)).toBeLessThanOrEqual(deepestFor(SIZE))
  const rest = keys.slice(100).reduce((map, key) => map.without(key), full)
  expect(rest.size).toBe(100)
  expect(depthOf(rest.root)).toBeLessThanOrEqual(deepestFor(100))
})

test('a change copies one path, and the removal of a missing key copies nothing', () => {
  const map = withAll(ascending)
  const old = new Set(branchesOf(map.root))
  for (const changed of [map.with(SIZE, 0), map.with(77, 0), map.without(0), map.without(SIZE / 2)]) {
    const copied = branchesOf(changed.root).filter((branch) => !old.has(branch))
    expect(copied.length).toBeLessThanOrEqual(2 * deepestFor(SIZE))
  }
  expect(map.without(-1)).toBe(map)
})
