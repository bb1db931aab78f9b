import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import { driveZones } from '../../storage/zonePage'
import { needsFile } from '../departures'
import type { Ledger } from '../ledger'
import { comesTrue, type FaultRow } from '../page'
import type { Random } from '../random'
import { hasFailed } from '../user'
import type { PickedFile, Result } from './files'
import type { Kills } from './Kills'

export interface UserOptions {
  page: Page
  files: PickedFile[]
  kills: Kills
  random: Random
  ledger: Ledger
  areServersUp: () => boolean
  onDone: (file: PickedFile) => Promise<void>
}

type Row = FaultRow & { copyStatus?: string }

const STEP = 100
const MOST_IN_A_PICK = 40
const IN_HAND = 30
const FILES_A_RELOAD = 40
/** Several times as long as a dead process's lock lasts. */
const STUCK_AFTER = 120_000

const isOpen = ({ results }: PickedFile): boolean => results.length === 0

/** Picks the files some at a time, reloads, and does what the rows ask, until every file is done. */
export async function playUser(options: UserOptions): Promise<void> {
  const { page, files, kills, random, ledger, areServersUp, onDone } = options
  const zone = driveZones(page)
  const byName = new Map(files.map((file) => [file.name, file]))
  const pick = (some: PickedFile[]): Promise<void> => zone.pick(some.map(({ path }) => path))
  let picked = 0
  /** The files that had a copy just before the last reload. */
  let kept = new Set<string>()
  let lastDoneAt = Date.now()
  const inHand = (): PickedFile[] => files.slice(0, picked).filter(isOpen)

  /** Notes the files that have been done since the last look, and gives the other rows. */
  async function look(): Promise<Row[]> {
    const { done, rows } = await page.evaluate<{ done: [string, Result][]; rows: Row[] }>('look()')
    for (const [name, result] of done) {
      const file = byName.get(name)!
      // The page can go between a file's end and the dropping of its record.
      if (file.results.push(result) > 1) ledger.tally('done again after a reload')
      await onDone(file)
      lastDoneAt = Date.now()
    }
    return rows
  }

  async function expectListed(after: string): Promise<void> {
    let missing: string[] = []
    async function listsAll(): Promise<boolean> {
      const listed = new Set((await look()).map(({ name }) => name))
      missing = inHand().flatMap(({ name }) => (listed.has(name) ? [] : name))
      return missing.length === 0
    }
    if (!(await comesTrue(listsAll))) throw new Error(`Not listed after ${after}: ${missing.join()}`)
  }

  async function pickMore(): Promise<void> {
    // Or the files could run out while a server starts, before it has been killed as often as it should be.
    if (picked === files.length || inHand().length > IN_HAND || (kills.isDue && !areServersUp())) return
    const some = files.slice(picked, picked + 1 + random.below(MOST_IN_A_PICK))
    picked += some.length
    kills.notePicked(picked)
    await pick(some)
    await expectListed('a pick')
  }

  async function reloadIfDue(): Promise<void> {
    if ((ledger.counts['user: reload'] ?? 0) >= Math.floor(picked / FILES_A_RELOAD)) return
    await sleep(random.below(3 * STEP))
    const shown = await look()
    if (!shown.some(({ status }) => status === 'uploading')) return
    kept = new Set(shown.filter(({ copyStatus }) => copyStatus === 'kept').map(({ name }) => name))
    kept.forEach(() => ledger.tally('had a copy at a reload'))
    await page.reload()
    ledger.tally('user: reload')
    await expectListed('a reload')
  }

  async function tend(rows: Row[]): Promise<void> {
    const asked = rows.filter(needsFile).map(({ name }) => byName.get(name)!)
    for (const file of asked) {
      if (kept.has(file.name) && isOpen(file)) ledger.complain(`${file.name} was asked for, though it had a copy`)
      ledger.tally('user: picked again when asked')
    }
    if (asked.length > 0) {
      await pick(asked)
      // A second pick could come after the file is done, and would then be a new upload.
      const isTaken = async (): Promise<boolean> =>
        !(await look()).some((row) => needsFile(row) && asked.includes(byName.get(row.name)!))
      if (!(await comesTrue(isTaken))) throw new Error(`Still asked for: ${JSON.stringify(await look())}`)
    }
    for (const row of rows.filter((listed) => hasFailed(listed) && !needsFile(listed))) {
      // None of the faults is a reason to give up early.
      if (!row.isOutOfRetries) ledger.complain(`Failed with retries left: ${JSON.stringify(row)}`)
      ledger.tally('user: Retry')
      await page.evaluate(`retry(${JSON.stringify(row.id)})`)
    }
  }

  for (let rows = await look(); rows.length > 0 || files.some(isOpen); rows = await look()) {
    if (Date.now() - lastDoneAt > STUCK_AFTER) throw new Error(`Stuck: ${JSON.stringify(rows)}`)
    await tend(rows)
    await pickMore()
    await reloadIfDue()
    await sleep(STEP)
  }
}
