import type { Ledger } from '../ledger'
import { deckOf, type Random } from '../random'

export const KILLS = ['kill: at any moment', 'kill: in onComplete', 'kill: within a part'] as const
type Kill = (typeof KILLS)[number]

const FILES_A_KILL = 50
/** In milliseconds. About as long as a batch takes. */
const LATEST_MOMENT = 40

/** Decides which of the two servers dies next, and where. Paced by the files, so a busy machine kills as often. */
export class Kills {
  readonly #random: Random
  readonly #ledger: Ledger
  readonly #deal: () => Kill | undefined
  #next: Kill
  #done = 0
  #due = 0

  constructor(kinds: readonly Kill[], random: Random, ledger: Ledger) {
    this.#random = random
    this.#ledger = ledger
    this.#deal = deckOf(random, kinds)
    this.#next = this.#deal()!
  }

  get isDue(): boolean {
    return this.#done < this.#due
  }

  notePicked(files: number): void {
    this.#due = Math.ceil(files / FILES_A_KILL)
  }

  /** The X-Die header for a request. Each that suits gets it, since a request may end before it is that far. */
  orderFor(server: number, route: string): string | undefined {
    if (!this.isDue || server !== this.#done % 2) return undefined
    if (this.#next === 'kill: at any moment') return String(this.#random.below(LATEST_MOMENT))
    if (this.#next === 'kill: in onComplete') return 'onComplete'
    return route === 'part' ? 'part' : undefined
  }

  noteKilled(): void {
    this.#ledger.tally(this.#next)
    this.#done++
    this.#next = this.#deal()!
  }
}
