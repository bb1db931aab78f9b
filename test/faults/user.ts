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
const STUCK_AFTER = 60_000

/** Each round of these is played in a random order, so that even a short run has them all. */
const ROUND = ['pause', 'pause', 'pause', 'pause', 'cancel', 'cancel', 'remove', 'offline', 'reload'] as const

const hasFailed = ({ status }: Row): boolean => /^(error|exception)_/.test(status)
const isUnderWay = ({ status }: Row): boolean => status === 'uploading'

/** Running out of retries is fair on this network. Any other failure is the uploader's own. */
function isNetworkFault({ error }: Row): boolean {
  return ['network', 'stalled'].includes(error?.code ?? '') || error?.status === 429 || Number(error?.status) >= 500
}

/** Plays a restless person, until every file is done, cancelled or removed. */
export async function playUser({ page, files, random, tally, complain, ...world }: UserOptions): Promise<void> {
  const zones = driveZones(page)
  const unpicked = [...files]
  let picked: PlannedFile[] = []
  let round: (typeof ROUND)[number][] = []
  const fileOf = ({ name }: Row): PlannedFile => files.find((file) => file.name === name)!

  async function act(action: (typeof ROUND)[number], row: Row): Promise<boolean> {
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
    if (row.phase === 'paused' && random.chance(0.15)) await zones.command('resume', row.name)
    if (!hasFailed(row)) return
    if (isNetworkFault(row)) {
      tally('restart after the retries ran out')
      await zones.command('restart', row.name)
    } else {
      complain(`${row.name} failed: ${JSON.stringify(row.error)}`)
      await act('remove', row)
    }
  }

  let lastOutcome = { at: Date.now(), open: files.length }
  while (lastOutcome.open > 0) {
    await sleep(STEP)
    while (unpicked.length > 0 && picked.filter(({ outcome }) => !outcome).length < IN_HAND) {
      const file = unpicked.shift()!
      if (file.outcome) continue
      picked.push(file)
      await zones.pick(file.path, file.zone)
    }
    const rows = (await zones.rows()).filter((row) => !fileOf(row).outcome)
    for (const row of rows) await tend(row)

    // The last files are left alone, so that no command or reload frees one that is stuck.
    const target = random.pick(rows.filter(isUnderWay))
    if (target && (unpicked.length > 0 || round.length > 0) && random.chance(0.3)) {
      if (round.length === 0) round = [...ROUND]
      const index = random.below(round.length)
      if (await act(round[index]!, target)) tally(round.splice(index, 1)[0]!)
      // Plain POST cannot pause, and such files may be all that is left.
      else if (unpicked.length === 0) round.splice(index, 1)
    }

    const open = files.filter(({ outcome }) => !outcome).length
    if (open < lastOutcome.open) lastOutcome = { at: Date.now(), open }
    if (Date.now() - lastOutcome.at > STUCK_AFTER) return complain(`Stuck: ${JSON.stringify(rows)}`)
  }
}
