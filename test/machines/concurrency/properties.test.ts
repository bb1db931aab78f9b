import fc from 'fast-check'
import { expect, test } from 'vitest'
import { filesOfSize, mostAtOnce, simulate } from './link'

const RUNS = { seed: 13, numRuns: 25 }
const PATIENCE = 120_000

const links = fc.record({
  latency: fc.constantFrom(10, 50, 150, 400, 1500),
  bytesPerSecond: fc.constantFrom(2e5, 2e6, 2e7, 2e8),
  connections: fc.constantFrom(6, 10, 32, Infinity),
})
/** Runs of files of one size, so that large ones follow small ones and the other way round. */
const batches = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.constantFrom(100, 1e4, 1e5, 1e6)), {
  minLength: 1,
  maxLength: 3,
})
const filesOf = (batch) => batch.flatMap(([count, size]) => filesOfSize(count, size))
const longest = (requests) => Math.max(...requests.map(({ madeAt, endedAt }) => endedAt - madeAt))

test(
  'on any link, it sends each file once, at most 100 at a time, and is within 5% and two round trips of 6',
  () =>
    fc.assert(
      fc.asyncProperty(links, batches, async (link, batch) => {
        const files = filesOf(batch)
        const auto = await simulate(files, link)
        expect([auto.done, auto.requests.length]).toEqual([files.length, files.length])
        expect(mostAtOnce(auto.requests)).toBeLessThanOrEqual(100)
        // Uploads that happen to end together leave the link idle for a round trip, at any limit.
        expect(auto.time - 2 * link.latency).toBeLessThanOrEqual(
          1.05 * (await simulate(files, link, { concurrency: 6 })).time,
        )
      }),
      RUNS,
    ),
  PATIENCE,
)

test(
  'a timeout that leaves half as much again as 6 needs is never reached',
  () =>
    fc.assert(
      fc.asyncProperty(
        links,
        batches,
        fc.constantFrom('timeout', 'stallTimeout'),
        fc.constantFrom(1.5, 4, 10, 30),
        async (link, batch, option, margin) => {
          const files = filesOf(batch)
          const six = await simulate(files, link, { concurrency: 6 })
          const auto = await simulate(files, link, { [option]: margin * longest(six.requests) })
          expect(auto).toMatchObject({ done: files.length, failed: 0 })
        },
      ),
      RUNS,
    ),
  PATIENCE,
)

test(
  'with a server that takes at least 6 at once, three retries get every file through',
  () =>
    fc.assert(
      fc.asyncProperty(
        links,
        batches,
        fc.integer({ min: 6, max: 60 }),
        fc.constantFrom(429, 503),
        async (link, batch, capacity, refusal) => {
          const files = filesOf(batch)
          const auto = await simulate(files, { ...link, capacity, refusal }, { maxRetries: 3 })
          expect(auto).toMatchObject({ done: files.length, failed: 0 })
        },
      ),
      RUNS,
    ),
  PATIENCE,
)
