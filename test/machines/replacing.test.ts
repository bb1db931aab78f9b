// With `overflow: 'replace'`, a new file has no row until a slow `validate` has passed it.
import { createUploader } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, onTestFinished, test } from 'vitest'
import { SortedMap } from '../../src/utils/SortedMap'
import { namesIn, nextTask, textFiles, until } from './helpers'

const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`)

/** A full list, in which the validation of each further file lasts until the test ends it. */
async function fill(names, options = {}) {
  const answers = new Map()
  const validate = ({ meta: { name } }) =>
    names.includes(name) && !options.duplicates ? undefined : new Promise((answer) => answers.set(name, answer))
  const uploader = createUploader({
    adapter: createFakeAdapter(),
    autoUpload: false,
    maxFiles: names.length,
    overflow: 'replace',
    validate,
    ...options,
  })
  onTestFinished(uploader.destroy)
  async function add(...added) {
    uploader.addFiles(textFiles(...added))
    do await nextTask()
    while (!answers.has(added.at(-1)) && uploader.getSnapshot().state === 'busy')
  }
  async function passAll() {
    for (const answer of answers.values()) answer()
    answers.clear()
    await until(uploader.actorRef, 'settled')
  }
  await add(...names)
  await passAll()
  return { uploader, answers, add, passAll, listed: () => namesIn(uploader.actorRef) }
}

/** How many items of the dropzone's maps are read while the work runs. */
async function countReads(work) {
  const { get, at, values } = SortedMap.prototype
  let reads = 0
  const counting = (method, cost) =>
    function (this: SortedMap<number, unknown>, ...args) {
      reads += cost(this)
      return method.apply(this, args)
    }
  Object.assign(SortedMap.prototype, {
    get: counting(get, () => 1),
    at: counting(at, () => 1),
    values: counting(values, (map) => map.size),
  })
  await work().finally(() => Object.assign(SortedMap.prototype, { get, at, values }))
  return reads
}

test('ten times the files take about ten times the work', async () => {
  async function readsFor(count) {
    const { add, passAll, listed } = await fill(numbered('old', count))
    const reads = await countReads(async () => {
      await add(...numbered('first', count))
      await add(...numbered('second', count))
      await passAll()
    })
    expect(listed()).toHaveLength(count)
    return reads
  }
  const few = await readsFor(50)
  expect((await readsFor(500)) / few).toBeLessThan(13)
})

test('of two batches that wait for the same rows, the later one stays whole', async () => {
  const { add, passAll, listed } = await fill(['a', 'b', 'c'])
  await add('d', 'e', 'f')
  await add('g', 'h', 'i')
  await passAll()
  expect(listed()).toEqual(['g', 'h', 'i'])
})

test('a row that was moved is still replaced only once', async () => {
  const { uploader, add, passAll, listed } = await fill(['a', 'b', 'c'])
  await add('d')
  uploader.actorRef.send({ type: 'move', id: uploader.getFiles()[0].meta.id, index: 2 })
  await add('e')
  await passAll()
  expect(listed()).toEqual(['c', 'd', 'e'])
})

test('a row whose replacement was refused is the next to go', async () => {
  const { answers, add, passAll, listed } = await fill(['a', 'b', 'c'])
  await add('d', 'e')
  answers.get('d')('No')
  await nextTask()
  await add('f')
  await passAll()
  expect(listed()).toEqual(['c', 'e', 'f'])
})

test.each([
  ['the oldest', {}, ['c', 'd']],
  ['its duplicate', { duplicates: 'replace' }, ['a', 'b']],
])('a file that waits to replace %s is in no count', async (_, options, [valid, refused]) => {
  const { uploader, answers, add } = await fill(['a', 'b'], options)
  const surpluses = new Set()
  uploader.actorRef.subscribe(({ context: { counts, files } }) =>
    surpluses.add(counts.done + counts.failed + counts.cancelled + counts.remaining - files.length),
  )
  await add(valid, refused)
  expect(uploader.getSnapshot()).toMatchObject({
    state: 'busy',
    counts: { done: 0, failed: 0, cancelled: 0, remaining: 2 },
    progress: { totalBytes: 2 },
  })

  answers.get(refused)('No')
  answers.get(valid)()
  await until(uploader.actorRef, 'settled')
  expect(uploader.getSnapshot().progress.totalBytes).toBe(2)
  uploader.clear()
  expect([...surpluses]).toEqual([0])
})
