// A browser, a network and a server on a simulated clock, behind an adapter.
import { dropzoneMachine, UploadError } from 'machine-dropzone/machines'
import { vi } from 'vitest'
import { createClock, run, until } from '../helpers'

const TICK = 10
/** Chromium reports upload progress this often. */
const PROGRESS_INTERVAL = 100
const LONGEST_RUN = 3_600_000

export const HTTP_1 = { connections: 6 }

/** Only its size matters here. */
export const filesOfSize = (count, size) =>
  Array.from({ length: count }, (_, index) =>
    Object.defineProperty(new File([], `${index}.bin`), 'size', { value: size }),
  )

/** A test may change `conditions` at any time. */
export function createLink(clock, given) {
  const conditions = {
    /** From the last byte to the answer, in milliseconds, or a function that gives that for each request. */
    latency: 150,
    bytesPerSecond: 1e8,
    /** More requests than this wait in the browser. */
    connections: Infinity,
    /** A request that finds this many at the server gets `refusal`, or with 'stall' is never read. */
    capacity: Infinity,
    refusal: 429,
    ...given,
  }
  const open = new Set()
  /** Every request, with how many were open once it was made. */
  const requests = []

  function close(request) {
    if (open.delete(request)) request.endedAt = clock.now()
  }

  function adapter(file, { signal, onProgress }) {
    return new Promise((resolve, reject) => {
      const request = {
        size: file.size,
        madeAt: clock.now(),
        among: open.size + 1,
        sent: 0,
        onProgress,
        resolve,
        reject,
      }
      open.add(request)
      requests.push(request)
      signal.addEventListener('abort', () => close(request))
    })
  }

  function connect() {
    const connected = [...open].slice(0, conditions.connections)
    let atServer = connected.filter(({ isAdmitted }) => isAdmitted).length
    for (const request of connected.filter(({ leftAt }) => leftAt === undefined)) {
      request.leftAt = clock.now()
      request.isAdmitted = atServer < conditions.capacity
      if (request.isAdmitted) atServer++
    }
    return connected.filter(({ isAdmitted }) => isAdmitted || conditions.refusal !== 'stall')
  }

  /** Shares a tick's bytes evenly. What one request does not need goes to the others. */
  function send(sending) {
    let bytes = (conditions.bytesPerSecond * TICK) / 1000
    sending.sort((a, b) => a.size - a.sent - (b.size - b.sent))
    for (const [index, request] of sending.entries()) {
      const share = bytes / (sending.length - index)
      const needed = request.size - request.sent
      bytes -= Math.min(share, needed)
      request.sent = share < needed ? request.sent + share : request.size
      if (share < needed) continue
      const { latency } = conditions
      request.answerAt = clock.now() + (typeof latency === 'function' ? latency() : latency)
    }
  }

  /** Returns whether any request was answered. */
  function tick() {
    const moving = connect()
    send(moving.filter(({ answerAt }) => answerAt === undefined))
    clock.increment(TICK)
    for (const request of moving) {
      const isDue = (clock.now() - request.madeAt) % PROGRESS_INTERVAL === 0
      if (!isDue || request.reported === request.sent) continue
      request.reported = request.sent
      request.onProgress((request.sent / request.size) * 100)
    }
    const answered = moving.filter(({ answerAt }) => answerAt <= clock.now())
    for (const request of answered) {
      close(request)
      if (request.isAdmitted) request.resolve()
      else request.reject(new UploadError('http', 'Busy', { status: conditions.refusal }))
    }
    return answered.length > 0
  }

  return { adapter, tick, conditions, requests, open }
}

/** A dropzone on a link, once the code of its options has loaded. */
export async function startOnLink(conditions, options = {}) {
  const clock = createClock()
  const link = createLink(clock, conditions)
  const input = { adapter: link.adapter, concurrency: 'auto', autoUpload: false, ...options }
  const { actor } = run(dropzoneMachine, { input, clock })
  await vi.dynamicImportSettled()

  async function runUntil(isOver = () => !actor.getSnapshot().matches('busy')) {
    while (!isOver()) {
      if (clock.now() > LONGEST_RUN) throw new Error('The uploads never ended')
      if (link.tick()) await new Promise((resolve) => setImmediate(resolve))
    }
  }

  async function begin(files) {
    actor.send({ type: 'add', files })
    await until(actor, 'settled')
    actor.send({ type: 'upload' })
  }

  const runFor = (time, end = clock.now() + time) => runUntil(() => clock.now() >= end)
  return { ...link, actor, clock, begin, runUntil, runFor, counts: () => actor.getSnapshot().context.counts }
}

export const mostAtOnce = (requests) => Math.max(...requests.map(({ among }) => among))

/** Uploads the files to the end. */
export async function simulate(files, conditions, options = {}) {
  const { actor, clock, requests, begin, runUntil, counts } = await startOnLink(conditions, options)
  await begin(files)
  await runUntil()
  const result = { time: clock.now(), requests, ...counts() }
  actor.stop()
  return result
}
