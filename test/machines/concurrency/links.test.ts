import { describe, expect, test } from 'vitest'
import { filesOfSize, HTTP_1, mostAtOnce, simulate, startOnLink } from './link'

const small = (count) => filesOfSize(count, 10_000)
const SIX = { concurrency: 6 }
const refused = (requests) => requests.filter(({ isAdmitted }) => isAdmitted === false)

describe('where more requests help', () => {
  test('starts at 6, and reaches 100 within three round trips', async () => {
    const { time, requests, done } = await simulate(small(300), {})
    expect(requests.filter(({ madeAt }) => madeAt < 150)).toHaveLength(6)
    expect(mostAtOnce(requests.filter(({ madeAt }) => madeAt <= 450))).toBe(100)
    expect([mostAtOnce(requests), done]).toEqual([100, 300])
    expect(time).toBeLessThan(1000)
  })

  test.each([
    ['a server that takes 2 s', { latency: 2000 }, {}],
    [
      'a server whose time varies',
      {
        latency: (
          (turn) => () =>
            50 + ((turn++ * 137) % 500)
        )(0),
      },
      {},
    ],
    ['a server that allows 32 streams', { connections: 32 }, {}],
    ['a timeout', {}, { timeout: 3000 }],
  ])('is over three times as fast as 6 with %s', async (_, conditions, options) => {
    const auto = await simulate(small(300), conditions, options)
    expect(auto.done).toBe(300)
    expect(auto.time).toBeLessThan((await simulate(small(300), conditions, SIX)).time / 3)
  })

  test('settles near the number of streams that the server allows', async () => {
    const { requests } = await simulate(small(600), { connections: 20 })
    expect(mostAtOnce(requests.slice(-200))).toBeGreaterThanOrEqual(20)
    expect(mostAtOnce(requests.slice(-200))).toBeLessThanOrEqual(40)
  })

  test('comes down when the link narrows, and goes up again when it widens', async () => {
    const { begin, runUntil, runFor, conditions, open } = await startOnLink({})
    await begin(small(1200))
    await runUntil(() => open.size === 100)
    conditions.bytesPerSecond = 100_000
    await runFor(12_000)
    expect(open.size).toBe(6)
    conditions.bytesPerSecond = 1e8
    await runUntil(() => open.size === 100 || open.size === 0)
    expect(open.size).toBe(100)
  })

  test('starts the next batch at 6 again', async () => {
    const { begin, runUntil, runFor, open } = await startOnLink({})
    await begin(small(100))
    await runUntil()
    await begin(small(100))
    await runFor(100)
    expect(open.size).toBe(6)
  })
})

describe('where they cannot', () => {
  test.each([
    ['HTTP/1.1', small(300), HTTP_1],
    ['a narrow link', small(200), { bytesPerSecond: 100_000 }],
    ['a few large files', filesOfSize(10, 5e7), { bytesPerSecond: 1e7 }],
  ])('on %s, takes at most 1.05 times as long as 6, and is mostly at 6', async (_, files, conditions) => {
    const auto = await simulate(files, conditions)
    expect(auto.done).toBe(files.length)
    expect(auto.time).toBeLessThanOrEqual(1.05 * (await simulate(files, conditions, SIX)).time)
    expect(auto.requests.filter(({ among }) => among <= 6).length).toBeGreaterThan(files.length / 2)
  })

  test('tries more ever less often on HTTP/1.1', async () => {
    const { requests } = await simulate(small(1000), HTTP_1)
    const waited = (some) => some.filter(({ madeAt, leftAt }) => leftAt > madeAt).length
    expect(waited(requests.slice(0, 500))).toBeGreaterThan(2 * waited(requests.slice(500)))
  })

  test('is not misled by the time that it takes to connect', async () => {
    let turn = 0
    const { requests } = await simulate(small(300), { ...HTTP_1, latency: () => (turn++ < 6 ? 600 : 150) })
    expect(requests.slice(-150).filter(({ among }) => among <= 6).length).toBeGreaterThan(75)
  })
})

describe("the browser's queue", () => {
  test.each([{ timeout: 200 }, { timeout: 1500 }, { stallTimeout: 120 }, { stallTimeout: 1500 }])(
    'fails nothing with %o',
    async (options) => {
      expect(await simulate(small(200), HTTP_1, options)).toMatchObject({ done: 200, failed: 0 })
    },
  )

  test.each([6, 20, Infinity])(
    'holds no large file that follows small ones, with %d connections',
    async (connections) => {
      const files = [...small(30), ...filesOfSize(20, 2e7), ...small(30)]
      const { requests, done } = await simulate(files, { connections, bytesPerSecond: 1e7 }, { stallTimeout: 5000 })
      expect(mostAtOnce(requests.slice(0, 30))).toBeGreaterThan(20)
      expect(mostAtOnce(requests.slice(30, 50))).toBe(6)
      expect(done).toBe(80)
    },
  )

  test('gets no more requests while some have waited long', async () => {
    const { begin, runUntil, runFor, conditions, open, requests } = await startOnLink({})
    await begin(small(600))
    await runUntil(() => open.size === 100)
    Object.assign(conditions, { connections: 6, latency: 1000 })
    await runFor(2500)
    const made = requests.length
    await runFor(5000)
    expect([requests.length, open.size > 6]).toEqual([made, true])
  })
})

describe.each([429, 503, 'stall'])('a server that meets its 21st request with %s', (refusal) => {
  const conditions = { capacity: 20, refusal }
  const options = { stallTimeout: 5000 }

  function expectFewerAfterRefusals(requests) {
    const refusedAt = refused(requests)[0].endedAt
    const later = requests.filter(({ madeAt }) => madeAt > refusedAt + 1000 && madeAt < refusedAt + 10_000)
    expect(later.length).toBeGreaterThan(100)
    expect(mostAtOnce(later)).toBeLessThanOrEqual(20)
  }

  test('gets fewer, and with retries every file', async () => {
    const { requests, done } = await simulate(small(500), conditions, { ...options, maxRetries: 3 })
    expect(done).toBe(500)
    expectFewerAfterRefusals(requests)
  })

  test('gets fewer without retries too', async () => {
    const { requests, failed } = await simulate(small(500), conditions, options)
    expect(failed).toBe(refused(requests).length)
    expectFewerAfterRefusals(requests)
  })
})

test('stays down for ten seconds after a refusal, also for a new batch, and then rises slowly', async () => {
  const { begin, runUntil, conditions, requests, clock } = await startOnLink({ capacity: 6 })
  await begin(small(60))
  await runUntil()
  const refusedAt = refused(requests).at(-1).endedAt
  conditions.capacity = Infinity
  await begin(small(600))
  await runUntil()
  const within = (time) => requests.slice(60).filter(({ madeAt }) => madeAt < refusedAt + time)
  expect(mostAtOnce(within(10_000))).toBe(6)
  expect(mostAtOnce(within(11_000))).toBeLessThan(15)
  expect(mostAtOnce(within(clock.now()))).toBeGreaterThan(15)
})

test('an error that is no overload does not bring it down', async () => {
  const { requests } = await simulate(small(400), { capacity: 90, refusal: 500 })
  expect(refused(requests).length).toBeGreaterThan(0)
  expect(mostAtOnce(requests.slice(-50))).toBeGreaterThan(90)
})
