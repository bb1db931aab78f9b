import type { Browser } from 'playwright-core'
import { MIB } from '../storage/content'
import type { S3Settings } from '../storage/s3Server'
import { openPage } from '../support/openPage'
import { createTempFolder } from '../support/tempFolder'
import type { Backend, World } from './backend'
import { Copies } from './copies'
import { Departures } from './departures'
import { nameOf, PART, planFiles, type PlannedFile, type Transport } from './files'
import { Session } from './gateway'
import { Hooks } from './hooks'
import { Ledger } from './ledger'
import { checkLeftovers } from './leftovers'
import { STALL_TIMEOUT } from './network'
import { driveFaultPage, type FaultRow } from './page'
import { startPlainBackend } from './plainBackend'
import { Quota } from './quota'
import { seededRandom } from './random'
import { startS3Backend } from './s3Backend'
import { startTusBackend } from './tusBackend'
import { playUser } from './user'

export interface FaultReport {
  /** How often each fault, action and outcome came up. */
  counts: Record<string, number>
  bytes: number
  violations: string[]
}

const PROPS = { maxRetries: 5, retryDelay: 100, stallTimeout: STALL_TIMEOUT, concurrency: 3 }
/** Room for some of a zone's files, and never for the largest. Plain files leave sooner, so fewer share it. */
const BYTES_TO_KEEP = { post: 8 * MIB, tus: 16 * MIB, s3: 16 * MIB }

/** Ceph refuses without CORS headers. This is Chromium's own note on such a request. */
const REFUSED_WITHOUT_CORS = /X-Amz-Signature.* blocked by CORS policy: No 'Access-Control-Allow-Origin' header/

function createWorld(seed: string, knownAt: Map<string, number>): World {
  const ledger = new Ledger()
  const randomFor: World['randomFor'] = (purpose) => seededRandom(`${seed}/${purpose}`)
  return {
    ledger,
    randomFor,
    session: new Session(randomFor('session'), ledger),
    hooks: new Hooks(ledger),
    broken: new WeakSet(),
    noteKnown: (id) => void (knownAt.has(id) || knownAt.set(id, Date.now())),
  }
}

/** The handler logs each fault that it is given. Returns the function that lets it log again. */
function muteHandler(): () => void {
  const { error } = console
  console.error = (...args) => void (String(args[0]).startsWith('machine-dropzone/server:') || error(...args))
  return () => void (console.error = error)
}

/** The seed fixes the files and the series of faults and actions. Which request meets which fault depends on timing. */
export async function runFaults(
  browser: Browser,
  settings: S3Settings,
  seed: string,
  fileCount: number,
): Promise<FaultReport> {
  const knownAt = new Map<string, number>()
  const storedIds = new Set<string>()
  const world = createWorld(seed, knownAt)
  const { ledger } = world
  const folder = createTempFolder()
  const files = planFiles(folder, seed, fileCount)
  const fileOf = (name: string): PlannedFile => files.find((file) => file.name === name)!
  const backends: Record<Transport, Backend> = {
    post: await startPlainBackend(world),
    tus: await startTusBackend(world),
    s3: await startS3Backend(world, settings),
  }
  const proxies = Object.values(backends).flatMap((backend) => backend.proxies)

  const doneAs = new Map<string, PlannedFile>()
  function checkDone({ name, response }: FaultRow): void {
    const file = fileOf(name)
    const { record, idOf } = backends[file.transport]
    const id = idOf(response ?? {}) ?? ''
    const entry = record.get(id)
    file.outcome = 'done'
    if (entry?.name === name && entry.sha256 === file.sha256) doneAs.set(id, file)
    else ledger.complain(`${name} is done, but the backend's record has ${JSON.stringify(entry) ?? 'nothing'}`)
  }

  function cutEverything(): void {
    for (const exchange of proxies.flatMap(({ exchanges }) => exchanges)) {
      if (exchange.state === 'answered' || exchange.state === 'closed') continue
      ledger.blame(nameOf(exchange))
      world.broken.add(exchange)
      exchange.cut()
    }
  }

  const urls = { post: backends.post.url, tus: backends.tus.url, s3: backends.s3.url }
  const opened = await openPage(browser, 'faults', {
    query: {
      setup: JSON.stringify({ urls, props: PROPS, bytesToKeep: BYTES_TO_KEEP, chunkSize: 4 * MIB, partSize: PART }),
    },
    async prepare(page) {
      await page.context().exposeFunction('onCreated', world.noteKnown)
      await page.context().exposeFunction('onStored', (id: string) => void storedIds.add(id))
      await page.context().exposeFunction('onDone', checkDone)
    },
  })
  const unmute = muteHandler()
  try {
    const context = opened.page.context()
    const page = driveFaultPage(opened)
    const quota = await Quota.open(context, opened.origin, ledger)
    await context.exposeFunction('onRefused', (what: 'copy' | 'record') => quota.noteRefusal(what))
    // From the start, so that even a short run meets it. Where no database can be created at all, `persist` is off.
    await page.untilDatabasesExist()
    await quota.fill()
    const copies = new Copies(backends)
    const departures = new Departures({ page, world, quota, copies, fileOf })
    await playUser({ world, page, departures, quota, copies, files, fileOf, cutEverything })

    await quota.free()
    for (const proxy of proxies) proxy.decide = () => undefined
    for (const { release } of world.hooks.held) release()
    await checkLeftovers({ world, page, departures, backends, knownAt, storedIds })
    await copies.check(files, world.broken, ledger)
    for (const [id, { name, transport, sha256 }] of doneAs) {
      const hash = await backends[transport].hashOf(id).catch(String)
      if (hash !== sha256) ledger.complain(`${name} was done, but in the end the server has ${hash}`)
    }
    for (const { outcome } of files) ledger.tally(`ended ${outcome ?? 'stuck'}`)
    ledger.counts.requests = proxies.reduce((sum, { exchanges }) => sum + exchanges.length, 0)
    ledger.violations.push(...page.problems().filter((problem) => !REFUSED_WITHOUT_CORS.test(problem)))
  } finally {
    await opened.close()
    await Promise.all(Object.values(backends).map((backend) => backend.close()))
    folder.close()
    unmute()
  }
  return { counts: ledger.counts, violations: ledger.violations, bytes: files.reduce((sum, { size }) => sum + size, 0) }
}
