import { createUploader, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { collectWarnings, run, textFile } from '../helpers'
import { filesOfSize, HTTP_1, mostAtOnce, startOnLink } from './link'

const small = (count) => filesOfSize(count, 10_000)

test.each(['Auto', 'fast', 0, -1, NaN])('%o is refused, and the error says what is allowed', (concurrency) => {
  expect(() => createUploader({ concurrency })).toThrow(
    `\`concurrency\` must be 1 or more, or 'auto', not ${concurrency}`,
  )
})

test('the limit is 6 until the policy has loaded', () => {
  const adapter = createFakeAdapter()
  const uploader = createUploader({ adapter, concurrency: 'auto' })
  onTestFinished(uploader.destroy)
  uploader.addFiles(small(10))
  expect(adapter.requests).toHaveLength(6)
})

test('the inspector is not told of each change of the limit', async () => {
  const seen = new Set()
  const { begin, runUntil, requests } = await startOnLink({}, { inspect: ({ event }) => seen.add(event?.type) })
  await begin(small(30))
  await runUntil()
  expect(mostAtOnce(requests)).toBeGreaterThan(6)
  expect([seen.has('slot_granted'), seen.has('limit_changed')]).toEqual([true, false])
})

describe('at run time', () => {
  const configure = (actor, concurrency) => actor.send({ type: 'configure', options: { concurrency } })

  test('it can be turned on while files are uploading', async () => {
    const { actor, begin, runFor, open } = await startOnLink({}, { concurrency: 2 })
    await begin(small(300))
    await runFor(200)
    configure(actor, 'auto')
    expect(open.size).toBe(6)
    await vi.dynamicImportSettled()
    await runFor(600)
    expect(open.size).toBeGreaterThan(40)
  })

  test('a number takes its place, and it then starts again from 6', async () => {
    const { actor, begin, runUntil, runFor, open, requests } = await startOnLink({})
    await begin(small(300))
    await runUntil(() => open.size === 100)
    configure(actor, 3)
    const made = requests.length
    await runFor(1000)
    expect(mostAtOnce(requests.slice(made))).toBe(3)
    configure(actor, 'auto')
    expect(open.size).toBe(6)
  })

  test('a change of another option keeps what it has learnt', async () => {
    const { actor, begin, runUntil, runFor, open } = await startOnLink({})
    await begin(small(500))
    await runUntil(() => open.size === 100)
    actor.send({ type: 'configure', options: { concurrency: 'auto', maxRetries: 1 } })
    await runFor(200)
    expect(open.size).toBeGreaterThan(80)
  })

  test.each([
    ['destroyed', (actor) => actor.send({ type: 'destroy' })],
    ['stopped', (actor) => actor.stop()],
  ])('a dropzone that is %s while the limit rises leaves no timer and no request', async (_, end) => {
    const warnings = collectWarnings()
    const { actor, begin, runUntil, clock, open } = await startOnLink({})
    await begin(small(100))
    await runUntil(() => clock.pending() > 0)
    end(actor)
    expect([clock.pending(), open.size, warnings]).toEqual([0, 0, []])
  })
})

describe('a rise', () => {
  /** Ends the first six uploads. No timer runs after that. */
  async function afterFirstRound() {
    const link = await startOnLink({})
    await link.begin(small(90))
    while (!link.tick());
    await vi.waitFor(() => expect(link.counts().done).toBe(6))
    return link
  }

  test('starts at most 12 uploads in one task', async () => {
    const { clock, open } = await afterFirstRound()
    const sizes = [open.size]
    while (clock.pending() > 0) {
      clock.increment(0)
      sizes.push(open.size)
    }
    expect(sizes).toEqual([6, 18, 30, 42, 54, 66, 72])
  })

  test('needs no timer in a hidden tab', async () => {
    vi.stubGlobal('document', Object.assign(new EventTarget(), { hidden: true }))
    onTestFinished(() => void vi.unstubAllGlobals())
    expect((await afterFirstRound()).open.size).toBe(72)
  })
})

describe('borrowed connections', () => {
  const borrowAll = ({ borrowConnection }) => Array.from({ length: 200 }, borrowConnection).filter(Boolean).length

  test('a file with no dropzone may use 6', () => {
    let borrowed
    const adapter = (_file, context) => new Promise(() => (borrowed = borrowAll(context)))
    run(fileMachine, { input: { file: textFile(), options: { adapter, concurrency: 'auto' } } })
    expect(borrowed).toBe(5)
  })

  test.each([
    ['a small file may use more than 6 once the limit has risen', 10_001, (count) => count > 6],
    ['a large file that follows small ones may use 6', 1e9, (count) => count === 6],
  ])('%s', async (_, size, isRight) => {
    const { actor, adapter, begin, runUntil, open } = await startOnLink(size > 1e6 ? HTTP_1 : {})
    let last
    const noteLast = (file, context) =>
      file.size === size ? new Promise(() => (last = context)) : adapter(file, context)
    actor.send({ type: 'configure', options: { adapter: noteLast } })
    await begin([...small(40), ...filesOfSize(1, size)])
    await runUntil(() => last && open.size === 0)
    expect(1 + borrowAll(last)).toSatisfy(isRight)
  })
})
