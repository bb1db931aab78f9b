import { setTimeout as sleep } from 'node:timers/promises'
import type { World } from './backend'
import type { Copies } from './copies'
import { DEPARTURES, needsFile, type Departures } from './departures'
import type { PlannedFile } from './files'
import { isOver, type FaultPage, type FaultRow } from './page'
import type { Quota } from './quota'

export interface UserOptions {
  world: World
  page: FaultPage
  departures: Departures
  quota: Quota
  copies: Copies
  files: PlannedFile[]
  fileOf: (name: string) => PlannedFile
  cutEverything: () => void
}

const STEP = 100
const IN_HAND = 12
const STUCK_AFTER = 60_000
const MOST_RESTARTS = 25
const SIGNED_OUT_FOR = { least: 1000, most: 5000 }

export const ACTIONS = [
  'pause',
  'cancel',
  'remove',
  'offline',
  'sign out',
  ...DEPARTURES,
  'pause and leave',
  'pause and add in another tab',
  'fill storage',
] as const
type Action = (typeof ACTIONS)[number]

/** Each round is played in a random order, so that even a short run has every action. */
const ROUND: Action[] = [...ACTIONS, 'pause', 'cancel']
const FILES_A_ROUND = 20

export const hasFailed = ({ status }: FaultRow): boolean => /^(error|exception)_/.test(status)

/** Plain POST cannot pause. */
function suits(action: Action, { name, status, phase }: FaultRow): boolean {
  return status === 'uploading' && (!action.startsWith('pause') || (!name.startsWith('post') && phase !== 'paused'))
}

/** Plays a restless person, until every file is done, cancelled or removed. */
export async function playUser(options: UserOptions): Promise<void> {
  const { world, page, departures, quota, copies, files, fileOf, cutEverything } = options
  const { ledger, session, hooks } = world
  const random = world.randomFor('user')
  const unpicked = [...files]
  const restarts = new Map<string, number>()
  const isOpen = ({ name }: { name: string }): boolean => !fileOf(name).outcome
  let picked: PlannedFile[] = []
  let round: Action[] = []
  let played = 0
  /** Paced by the files and not by the clock, so that a busy machine plays as many actions as an idle one. */
  const actionsOwed = (): number => ((files.length - unpicked.length) / FILES_A_ROUND) * ROUND.length - played

  /** A file that has a row is picked again only if the row asks for it. */
  function pickUnlisted(rows: FaultRow[]): void {
    const isListed = ({ name }: PlannedFile): boolean => rows.some((row) => row.name === name)
    unpicked.unshift(...picked.filter((file) => isOpen(file) && !isListed(file)))
    picked = picked.filter(isListed)
  }

  async function act(action: Action, row: FaultRow): Promise<boolean> {
    if (action === 'offline') {
      await page.setOffline(true)
      cutEverything()
      // The person may well give up on a file meanwhile, when its upload cannot be deleted yet.
      if (random.chance(0.5) && (await act('remove', row))) ledger.tally('user: remove')
      await sleep(200 + random.below(1000))
      await page.setOffline(false)
    } else if (action === 'sign out') {
      session.signOut()
    } else if (action === 'fill storage') {
      if (!quota.isFull) await quota.fill()
    } else if (action === 'reload' || action === 'close tab' || action === 'remount') {
      pickUnlisted(await departures.atOnce(action))
    } else if (action === 'pause and add in another tab') {
      // The pause makes sure that the file is unfinished. One that is done, and is added again, is meant to go again.
      if (!(await act('pause', row))) return false
      // If it fails here after its last byte, the other tab does not send it unasked.
      ledger.blame(row.name, { explains: ({ code }) => code === 'interrupted', outlastsRestart: true })
      await page.pickInOtherTab(fileOf(row.name))
      await page.command('resume', row)
      await sleep(random.below(5 * STEP))
      pickUnlisted(await departures.atOnce('close tab'))
    } else if (action === 'pause and leave') {
      if (!(await act('pause', row))) return false
      pickUnlisted(await departures.whilePaused(row))
    } else {
      const after = await page.command(action, row)
      if (action === 'pause') return after?.phase === 'paused'
      if (action === 'remove') fileOf(row.name).outcome ??= 'removed'
      else if (after?.status !== 'aborted') return false
      else if (random.chance(0.5)) fileOf(row.name).outcome ??= 'cancelled'
      else {
        copies.noteCancel(fileOf(row.name))
        await page.command('restart', row)
      }
    }
    return true
  }

  async function restart(row: FaultRow): Promise<void> {
    const { name, error, isOutOfRetries } = row
    if (!ledger.explains(row)) ledger.complain(`${name} failed, and no fault explains it: ${JSON.stringify(error)}`)
    if (!session.isSignedOut) restarts.set(name, (restarts.get(name) ?? 0) + 1)
    if (restarts.get(name)! > MOST_RESTARTS) {
      ledger.complain(`${name} is stuck after ${MOST_RESTARTS} restarts: ${JSON.stringify(error)}`)
      fileOf(name).outcome = 'stuck'
      return void (await page.command('remove', row))
    }
    ledger.tally(isOutOfRetries ? 'restart after the retries ran out' : 'restart after a refusal')
    ledger.noteRestart(name)
    copies.excuseLastRequest(fileOf(name), 'restarted by the person')
    await page.command('restart', row)
  }

  function pickAgain(file: PlannedFile): Promise<void> {
    copies.excuseLastRequest(file, 'picked again by the person')
    return page.pick([file])
  }

  /** A file that was done, and is listed again, goes on too: removing it would delete its upload. */
  async function tend(row: FaultRow): Promise<void> {
    const file = fileOf(row.name)
    if (file.outcome && file.outcome !== 'done') await page.command('remove', row)
    else if (needsFile(row)) await pickAgain(file)
    else if (row.phase === 'paused' && random.chance(0.3)) await page.command('resume', row)
    // Some people try again before they see that they are signed out.
    else if (hasFailed(row) && (!session.isSignedOut || random.chance(0.2))) await restart(row)
  }

  async function pickMore(): Promise<void> {
    const inHand = picked.filter(isOpen).length
    const room = (actionsOwed() > ROUND.length / 2 ? IN_HAND / 3 : IN_HAND) - inHand
    const batch = unpicked.splice(0, room).filter(isOpen)
    picked.push(...batch)
    await page.pick(batch)
  }

  async function leaveIfHookWaits(): Promise<void> {
    if (hooks.held[0]) pickUnlisted(await departures.duringHook(hooks.held[0]))
  }

  /** Plays one action of the round that suits some file. */
  async function actOnce(): Promise<boolean> {
    if (round.length === 0) round = [...ROUND]
    const rows = (await page.rows()).filter(isOpen)
    const action = random.pick(round.filter((next) => rows.some((row) => suits(next, row))))
    if (!action || !(await act(action, random.pick(rows.filter((row) => suits(action, row)))!))) return false
    round.splice(round.indexOf(action), 1)
    ledger.tally(`user: ${action}`)
    played++
    return true
  }

  async function catchUpOnActions(): Promise<void> {
    while (actionsOwed() > 0 && (await actOnce())) {
      await sleep(random.below(2 * STEP))
      signInAfterAWhile()
      await leaveIfHookWaits()
    }
  }

  function signInAfterAWhile(): void {
    const { least, most } = SIGNED_OUT_FOR
    if (Date.now() - session.signedOutAt > (session.refusals > 0 ? least : most)) session.signIn()
  }

  let rows: FaultRow[] = []
  let lastOutcome = { at: Date.now(), open: files.length }
  while (lastOutcome.open > 0 || rows.length > 0) {
    await pickMore()
    await sleep(STEP)
    signInAfterAWhile()
    await leaveIfHookWaits()
    await catchUpOnActions()
    rows = (await page.rows()).filter((row) => !isOver(row))
    for (const row of rows) await tend(row)

    const open = files.filter(isOpen).length
    if (open < lastOutcome.open) lastOutcome = { at: Date.now(), open }
    if (Date.now() - lastOutcome.at > STUCK_AFTER) return ledger.complain(`Stuck: ${JSON.stringify(rows)}`)
  }
}
