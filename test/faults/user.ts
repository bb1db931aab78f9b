import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import { driveZones, type Row } from '../storage/zonePage'
import type { Tally } from './network'
import type { Random } from './random'

export interface PlannedFile {
  name: string
  path: string
  zone: number
  size: number
  sha256: string
  outcome?: 'done' | 'cancelled' | 'removed'
}

export interface UserOptions {
  page: Page
  files: PlannedFile[]
  random: Random
  tally: Tally
  complain: (violation: string) => void
  cutEverything: () => void
  reload: () => Promise<void>
}

const STEP = 100
const IN_HAND = 12
const ACTIONS_PER_FILE = 0.6
const STUCK_AFTER = 60_000

/** Each round of these is played in a random order, so that even a short run has them all. */
const ROUND = ['pause', 'pause', 'pause', 'pause', 'cancel', 'cancel', 'remove', 'offline', 'reload'] as const
type Action = (typeof ROUND)[number]

const hasFailed = ({ status }: Row): boolean => /^(error|exception)_/.test(status)

/** Plain POST cannot pause. */
function suits(action: Action, { name, status, phase }: Row): boolean {
  return status === 'uploading' && (action !== 'pause' || (!name.startsWith('post') && phase !== 'paused'))
}

/** Running out of retries is fair on this network. Any other failure is the uploader's own. */
function isNetworkFault({ error }: Row): boolean {
  return ['network', 'stalled'].includes(error?.code ?? '') || error?.status === 429 || Number(error?.status) >= 500
}

/** Plays a restless person, until every file is done, cancelled or removed. */
export async function playUser({ page, files, random, tally, complain, ...world }: UserOptions): Promise<void> {
  const zones = driveZones(page)
  const unpicked = [...files]
  let picked: PlannedFile[] = []
  let round: Action[] = []
  let played = 0
  const fileOf = ({ name }: Row): PlannedFile => files.find((file) => file.name === name)!

  async function act(action: Action, row: Row): Promise<boolean> {
    if (action === 'offline') {
      await page.context().setOffline(true)
      world.cutEverything()
      // The person may well give up on a file meanwhile, when its upload cannot be deleted yet.
      if (random.chance(0.5) && (await act('remove', row))) tally('remove')
      await sleep(200 + random.below(1000))
      await page.context().setOffline(false)
    } else if (action === 'reload') {
      await world.reload()
      unpicked.unshift(...picked.filter(({ outcome }) => !outcome))
      picked = []
    } else {
      const after = await zones.command(action, row.name)
      if (action === 'pause') return after?.phase === 'paused'
      if (action === 'remove') fileOf(row).outcome ??= 'removed'
      else if (after?.status !== 'aborted') return false
      else if (random.chance(0.5)) await zones.command('restart', row.name)
      else fileOf(row).outcome = 'cancelled'
    }
    return true
  }

  async function tend(row: Row): Promise<void> {
    if (row.phase === 'paused' && random.chance(0.3)) await zones.command('resume', row.name)
    if (!hasFailed(row) || row.error?.code === 'file-needed') return
    if (isNetworkFault(row)) {
      tally('restart after the retries ran out')
      await zones.command('restart', row.name)
    } else {
      complain(`${row.name} failed: ${JSON.stringify(row.error)}`)
      await act('remove', row)
    }
  }

  /** A reload can come between a file's end and the dropping of its record. */
  async function dismissIfListedAgain(row: Row): Promise<void> {
    if (row.phase !== 'needs_file') return
    tally('listed again after its end')
    if (fileOf(row).outcome !== 'done') await zones.command('remove', row.name)
    else await zones.pick(fileOf(row).path, fileOf(row).zone)
  }

  async function pickMore(): Promise<void> {
    const room = IN_HAND - picked.filter(({ outcome }) => !outcome).length
    const batch = unpicked.splice(0, room).filter(({ outcome }) => !outcome)
    picked.push(...batch)
    for (const zone of new Set(batch.map((file) => file.zone))) {
      await zones.pick(
        batch.filter((file) => file.zone === zone).map(({ path }) => path),
        zone,
      )
    }
  }

  /** Paced by the files and not by the clock, so that a busy machine plays as many actions as an idle one. */
  async function catchUpOnActions(): Promise<void> {
    while (played < (files.length - unpicked.length) * ACTIONS_PER_FILE) {
      if (round.length === 0) round = [...ROUND]
      const index = random.below(round.length)
      const action = round[index]!
      const rows = (await zones.rows()).filter((row) => !fileOf(row).outcome && suits(action, row))
      const target = random.pick(rows)
      if (!target || !(await act(action, target))) return
      tally(round.splice(index, 1)[0]!)
      played++
      await sleep(random.below(2 * STEP))
    }
  }

  let lastOutcome = { at: Date.now(), open: files.length }
  while (lastOutcome.open > 0) {
    await pickMore()
    await sleep(STEP)
    await catchUpOnActions()
    const rows = await zones.rows()
    for (const row of rows) await (fileOf(row).outcome ? dismissIfListedAgain(row) : tend(row))

    const open = files.filter(({ outcome }) => !outcome).length
    if (open < lastOutcome.open) lastOutcome = { at: Date.now(), open }
    if (Date.now() - lastOutcome.at > STUCK_AFTER)
      return complain(`Stuck: ${JSON.stringify(rows.filter((row) => !fileOf(row).outcome))}`)
  }
}
