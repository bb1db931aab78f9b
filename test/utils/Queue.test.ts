import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Queue } from '../../src/utils/Queue'

test('a queue behaves like an array, and each earlier one stays as it was', () => {
  const changes = {
    add: (queue, array, items) => [queue.with(items), [...array, ...items]],
    take: (queue, array) => [queue.withoutFirst(), array.slice(1)],
    replace: (queue, array) => (array.length > 0 ? [queue.withFirst(-1), array.with(0, -1)] : [queue, array]),
  }
  const script = fc.array(fc.tuple(fc.constantFrom(...Object.keys(changes)), fc.array(fc.nat(), { maxLength: 3 })))
  const property = fc.property(script, (steps) => {
    const history = [[new Queue(), []]]
    for (const [name, items] of steps) history.push(changes[name](...history.at(-1), items))
    for (const [queue, array] of history) {
      expect([queue.values(), queue.size, queue.first]).toEqual([array, array.length, array[0]])
    }
  })
  fc.assert(property, { seed: 1 })
})
