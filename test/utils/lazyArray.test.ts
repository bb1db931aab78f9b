import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { lazyArray } from '../../src/utils/lazyArray'

const RUNS = { seed: 20_240, numRuns: 400 }

function lazyCopy(items) {
  const all = vi.fn(() => [...items])
  return { all, lazy: lazyArray({ length: items.length, at: (index) => items[index], all }) }
}

const itemsOf = (length) => Array.from({ length }, (_, index) => (index * 37) % 101)

/** What apps do to arrays. Each gets a number, which may be out of range. */
const uses = {
  length: (array) => array.length,
  index: (array, n) => array[n],
  oddIndex: (array, n) => [array[`0${n}`], array[n + 0.5]],
  at: (array, n) => array.at(n),
  has: (array, n) => n in array,
  hasOwn: (array, n) => Object.hasOwn(array, n),
  keys: (array) => Object.keys(array),
  descriptor: (array, n) => Object.getOwnPropertyDescriptor(array, n),
  kind: (array) => [Array.isArray(array), array instanceof Array, Object.prototype.toString.call(array)],
  spread: (array) => [...array],
  json: (array) => JSON.stringify(array),
  concat: (array) => [0].concat(array),
  flat: (array) => [array].flat(),
  map: (array, n) => array.map((item) => item + n),
  borrowedSlice: (array, n) => Array.prototype.slice.call(array, n),
  indexOf: (array, n) => array.indexOf(n),
  assign: (array, n) => (array[n] = -1),
  setLength: (array, n) => (array.length = n),
  define: (array, n) => Reflect.defineProperty(array, n, { value: -2 }),
  delete: (array, n) => delete array[n],
  push: (array, n) => array.push(n),
  borrowedPush: (array, n) => Array.prototype.push.call(array, n),
  borrowedPop: (array) => Array.prototype.pop.call(array),
  splice: (array, n) => array.splice(n, 2),
  sort: (array) => array.sort((first, second) => first - second) === array,
  freeze: (array) => Object.isFrozen(Object.freeze(array)),
  isFrozen: (array) => [Object.isFrozen(array), Object.isExtensible(array)],
}

function outcomeOf(attempt) {
  try {
    return { result: attempt() }
  } catch (error) {
    return { thrown: error.name }
  }
}

test('it answers as an array does, whatever is done to it and in any order', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(uses)), fc.integer({ min: -3, max: 140 }))
  const length = fc.oneof(fc.constantFrom(0, 1, 100), fc.integer({ min: 101, max: 130 }))
  const property = fc.property(length, fc.array(step, { minLength: 1, maxLength: 6 }), (size, steps) => {
    const plain = itemsOf(size)
    const { lazy, all } = lazyCopy(itemsOf(size))
    for (const [name, n] of steps) {
      expect(outcomeOf(() => uses[name](lazy, n))).toEqual(outcomeOf(() => uses[name](plain, n)))
    }
    expect(Object.entries(lazy)).toEqual(Object.entries(plain))
    expect(all).toHaveBeenCalledOnce()
  })
  fc.assert(property, RUNS)
})

test.each(Object.keys(uses))('`%s` works as the first use of a long one', (name) => {
  const plain = itemsOf(120)
  const { lazy } = lazyCopy(itemsOf(120))
  expect(uses[name](lazy, 7)).toEqual(uses[name](plain, 7))
  expect(lazy).toEqual(plain)
})

test('the length and single items of a long one cost no copy', () => {
  const items = itemsOf(5000)
  const { lazy, all } = lazyCopy(items)
  expect([lazy.length, lazy[0], lazy[4999], lazy[5000]]).toEqual([5000, items[0], items[4999], undefined])
  expect(all).not.toHaveBeenCalled()
})
