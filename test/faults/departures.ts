import type { World } from './backend'
import type { Copies } from './copies'
import type { PlannedFile } from './files'
import type { HeldHook } from './hooks'
import { comesTrue, isOver, type FaultPage, type FaultRow, type StoredEntry } from './page'
import type { Quota } from './quota'
import { deckOf, type Random } from './random'

/** The ways in which the dropzones go away and come back. */
export const DEPARTURES = ['reload', 'close tab', 'remount'] as const
export type Departure = (typeof DEPARTURES)[number]

export const COMEBACKS = [
  ...['post', 'tus', 's3'].flatMap((transport) => [`came back: ${transport}`, `asked for again: ${transport}`]),
  'came back paused',
  'came back interrupted',
]

export interface DepartureOptions {
  page: FaultPage
  world: World
  quota: Quota
  copies: Copies
  fileOf: (name: string) => PlannedFile
}

/** What a file must be when it comes back, if it was kept. */
interface Expectation {
  resumeAs: 'paused' | 'failed'
  isMet: (row: FaultRow) => boolean
  /** Whether the file is still as it was, so that the expectation holds. */
  holds: () => boolean
}

/** In milliseconds. The dropzone before may or may not have let go of its records by then. */
const LONGEST_UNMOUNT = 150

const isInterrupted = ({ error }: FaultRow): boolean => error?.code === 'interrupted'
const isPaused = ({ phase }: FaultRow): boolean => phase === 'paused'

export const needsFile = ({ phase }: FaultRow): boolean => phase === 'needs_file'

function isKeptWhole(stored: StoredEntry[], id: string, size: number): boolean {
  const pieces = stored.filter((entry) => entry.id === id && entry.bytes !== undefined)
  return pieces.length > 0 && pieces.reduce((sum, { bytes }) => sum + bytes!, 0) === size
}

/** Takes the dropzones away, and checks what comes back. Each method resolves with the rows that did. */
export class Departures {
  /** When each one began, and when the dropzones were back. */
  readonly times: [from: number, to: number][] = []
  readonly #options: DepartureOptions
  readonly #random: Random
  readonly #nextWay: () => Departure | undefined

  constructor(options: DepartureOptions) {
    this.#options = options
    this.#random = options.world.randomFor('departures')
    this.#nextWay = deckOf(this.#random, DEPARTURES)
  }

  /** Gives the page no time to store anything. */
  async atOnce(way = this.#nextWay()!): Promise<FaultRow[]> {
    const { page, world, quota, copies, fileOf } = this.#options
    const { ledger, hooks } = world
    if (way === 'close tab') await page.openOtherTab()
    const shown = (await page.rows()).filter((row) => !isOver(row))
    const held = hooks.held.splice(0)
    const noteBack = quota.noteLeaving()
    const from = Date.now()
    // The browser reports a request's last bytes a little after they have left.
    const unsure = shown.filter(({ phase, error }) => !error && phase !== 'awaiting_reply')
    const excuse = (): void => {
      for (const { name } of unsure) copies.excuseLastRequest(fileOf(name), 'arrived as the page went')
    }
    excuse()
    await this.#leave(way)
    excuse()
    for (const { release } of held) release()
    this.times.push([from, Date.now()])
    ledger.tally(way)

    const rows = await this.#expectListed(shown, way)
    await noteBack()
    for (const row of rows) {
      const { name, transport, outcome } = fileOf(row.name)
      // The page can go between a file's end and the dropping of its record.
      if (outcome && row.status !== 'done') ledger.tally('listed again after its end')
      ledger.tally(`${needsFile(row) ? 'asked for again' : 'came back'}: ${transport}`)
      if (transport === 'post') ledger.blame(name, { explains: ({ code }) => code === 'interrupted' })
    }
    return rows
  }

  whilePaused(row: FaultRow): Promise<FaultRow[]> {
    return this.#expecting(row, 'came back paused', { resumeAs: 'paused', isMet: isPaused, holds: () => true })
  }

  /** The server has all of a plain request by now, so the page must not send it again by itself. */
  async duringHook({ name, waiting }: HeldHook): Promise<FaultRow[]> {
    const { page, fileOf, world } = this.#options
    const holds = (): boolean => waiting.some((exchange) => exchange.state === 'open' && !world.broken.has(exchange))
    const row = fileOf(name).transport === 'post' && (await page.rows()).find((listed) => listed.name === name)
    return row
      ? this.#expecting(row, 'came back interrupted', { resumeAs: 'failed', isMet: isInterrupted, holds })
      : this.atOnce()
  }

  async #leave(way: Departure): Promise<void> {
    const { page } = this.#options
    if (way === 'remount') await page.remount(this.#random.below(LONGEST_UNMOUNT))
    else await (way === 'reload' ? page.reload() : page.closeTab())
  }

  /** Every row that was shown comes back once, unless its file was done by then. So does every record. */
  async #expectListed(shown: FaultRow[], way: Departure): Promise<FaultRow[]> {
    const { page, world, fileOf } = this.#options
    let rows: FaultRow[] = []
    let missing: string[] = []
    async function listsAll(): Promise<boolean> {
      await page.tellWhatIsDone()
      const recorded = (await page.stored()).filter(({ state }) => state === 'unfinished')
      rows = await page.rows()
      const isListed = (name: string): boolean => rows.some((row) => row.name === name && row.status !== 'preparing')
      const due = [...recorded, ...shown.filter(({ name }) => !fileOf(name).outcome)]
      missing = due.map(({ name }) => name!).filter((name) => !isListed(name))
      return missing.length === 0
    }
    if (!(await comesTrue(listsAll))) {
      const lost = missing.map((name) => shown.find((row) => row.name === name) ?? name)
      world.ledger.complain(`Not listed after "${way}": ${JSON.stringify(lost)}`)
    }
    const names = rows.map(({ name }) => name)
    const repeated = names.filter((name, index) => names.indexOf(name) !== index)
    if (repeated.length > 0) world.ledger.complain(`Listed twice after "${way}": ${repeated.join()}`)
    return rows
  }

  async #expecting({ id, name }: FaultRow, event: string, expected: Expectation): Promise<FaultRow[]> {
    const { page, world, quota, fileOf } = this.#options
    const { ledger } = world
    let stored: StoredEntry[] = []
    // A full storage keeps neither the latest record nor, for sure, the copy.
    const holds = async (): Promise<boolean> => expected.holds() && !quota.isFull && !(await page.hasLastWords())
    async function isNoted(): Promise<boolean> {
      stored = await page.stored()
      return !(await holds()) || stored.some((entry) => entry.id === id && entry.resumeAs === expected.resumeAs)
    }
    if (!(await comesTrue(isNoted))) ledger.complain(`The record of ${name} never said "${expected.resumeAs}"`)
    const way = this.#nextWay()!
    // Before the last look, since it takes a while.
    if (way === 'close tab') await page.openOtherTab()
    const mustComeBack = (await holds()) && isKeptWhole(stored, id, fileOf(name).size)
    const rows = await this.atOnce(way)
    if (!mustComeBack) return rows

    let row: FaultRow | undefined
    async function cameBack(): Promise<boolean> {
      row = (await page.rows()).find((listed) => listed.name === name)
      return !row || row.status === 'done' || expected.isMet(row)
    }
    if ((await comesTrue(cameBack)) && row && expected.isMet(row)) ledger.tally(event)
    else ledger.complain(`${name} was kept as "${expected.resumeAs}", but came back as ${JSON.stringify(row)}`)
    return rows
  }
}
