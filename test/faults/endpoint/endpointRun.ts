import type { Browser } from 'playwright-core'
import { projectRoot } from '../../../scripts/project'
import { startProxy } from '../../storage/proxy'
import { storedRecords } from '../../storage/records'
import type { S3Settings } from '../../storage/s3Server'
import { openPage } from '../../support/openPage'
import { run } from '../../support/processes'
import { createTempFolder } from '../../support/tempFolder'
import type { FaultReport } from '../faultRun'
import { Ledger } from '../ledger'
import { comesTrue } from '../page'
import { seededRandom } from '../random'
import { kindsAt, startBalancer } from './balancer'
import { checkJournal, checkStored, extrasIn } from './checks'
import { planFiles, type PickedFile } from './files'
import { append, readJournal } from './journal'
import { Kills, KILLS } from './Kills'
import { argumentsFor, Server } from './Server'
import { BUCKET_FAULTS, openBucket, openDisk } from './storage'
import { playUser } from './user'

export interface EndpointRunOptions {
  seed: string
  fileCount: number
  /** Without it, the files go to a folder. */
  s3?: S3Settings
}

/** With fewer, some kind of fault may never come up. */
export const FEWEST_FILES = 200

const LARGEST_REQUEST = 1_000_000
const TOO_LARGE = { status: 413, headers: { 'Content-Type': 'text/html' }, body: '<h1>Request Entity Too Large</h1>' }

const ON_ANY_STORAGE = [
  ...(['files', 'begin', 'complete'] as const).flatMap(kindsAt),
  'requests to server 1',
  'requests to server 2',
  'user: reload',
  'onComplete repeated after a kill',
]
/** A bucket's parts do not pass the servers or their proxy, and no other request is over its limit. */
const ON_DISK = [...kindsAt('part'), '413', 'left for sweep']
const IN_BUCKET = [...kindsAt('sign'), ...BUCKET_FAULTS]

/** The seed fixes the files and the series of faults. Which request meets which fault depends on timing. */
export async function runEndpointFaults(
  browser: Browser,
  { seed, fileCount, s3 }: EndpointRunOptions,
): Promise<FaultReport> {
  const ledger = new Ledger()
  const randomFor = (purpose: string) => seededRandom(`${seed}/${purpose}`)
  const opened: { close: () => unknown }[] = []
  const closeLater = <T extends (typeof opened)[number]>(resource: T): T => (opened.unshift(resource), resource)
  const folder = closeLater(createTempFolder({ journal: '' }))
  let files: PickedFile[] = []
  try {
    files = planFiles(folder, seed, fileCount)
    const storage = closeLater(s3 ? await openBucket(s3, randomFor('bucket'), ledger) : openDisk())
    const setup = { place: storage.place, journal: folder.path('journal') }
    const killKinds = KILLS.filter((kind) => !s3 || kind !== 'kill: within a part')
    const kills = new Kills(killKinds, randomFor('kills'), ledger)
    function onKilled(pid: number): void {
      append(setup.journal, { event: 'killed', pid })
      kills.noteKilled()
    }
    const onTrouble = (what: string): void => ledger.complain(what)
    const servers = [1, 2].map(() => closeLater(new Server(setup, { onKilled, onTrouble })))
    const areServersUp = (): boolean => servers.every(({ url }) => url)

    const balancer = closeLater(await startBalancer({ servers, kills, random: randomFor('network'), ledger }))
    const proxy = closeLater(await startProxy(balancer.url))
    proxy.decide = ({ headers }) => {
      if (Number(headers['content-length']) <= LARGEST_REQUEST) return undefined
      ledger.tally('413')
      return { answer: TOO_LARGE }
    }
    const query = { endpoint: `${proxy.url}/api/upload` }
    const { page, problems } = closeLater(await openPage(browser, 'endpointFaults', { query }))
    if (!(await comesTrue(async () => areServersUp()))) throw new Error('The servers did not start.')

    const onDone = (file: PickedFile): Promise<void> => checkStored(file, storage, ledger)
    await playUser({ page, files, kills, random: randomFor('user'), ledger, areServersUp, onDone })
    const inBrowser = async (): Promise<string[]> => Object.keys(await storedRecords(page, 'endpoint'))
    if (!(await comesTrue(async () => (await inBrowser()).length === 0)))
      ledger.complain(`Still in the browser: ${await inBrowser()}`)
    ledger.violations.push(...problems)

    await Promise.all(servers.map((server) => server.close()))
    checkJournal(readJournal(setup.journal), files, ledger)
    for (const _ of await extrasIn(storage, files)) ledger.tally('left for sweep')
    await run(process.execPath, argumentsFor('sweepProcess', setup), { cwd: projectRoot })
    for (const path of await extrasIn(storage, files)) ledger.complain(`Left after sweep: ${path}`)
    for (const file of files) await checkStored(file, storage, ledger)

    for (const kind of [...ON_ANY_STORAGE, ...killKinds, ...(s3 ? IN_BUCKET : ON_DISK)])
      if (!ledger.counts[kind]) ledger.complain(`Never came up: ${kind}`)
  } catch (thrown) {
    // With the complaints so far, which may give its cause.
    ledger.complain(`The run ended early. ${(thrown as Error).stack}`)
  } finally {
    for (const resource of opened) await resource.close()
  }
  return { counts: ledger.counts, violations: ledger.violations, bytes: files.reduce((sum, { size }) => sum + size, 0) }
}
