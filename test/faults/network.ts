import type { Exchange, Fault, Proxy } from '../storage/proxy'
import type { Random } from './random'

export const STALL_TIMEOUT = 1500

const FAULT_RATE = 0.2
const FAULT_KINDS = ['cut', 'stall', '5xx', '429', 'lost reply', 'hung reply'] as const

export type Tally = (event: string) => void

/**
 * A wait for the last reply is never a stall, so only the network can end it. This one does so after twice the stall
 * timeout, by which time the page has given up on any other request that hangs.
 */
function cutLater(exchange: Exchange): void {
  setTimeout(exchange.cut, 2 * STALL_TIMEOUT).unref()
}

/** Makes one request in five go wrong. */
export function breakAtRandom(proxy: Proxy, random: Random, tally: Tally): void {
  proxy.decide = (exchange): Fault | undefined => {
    if (!random.chance(FAULT_RATE)) return undefined
    const kind = random.pick(FAULT_KINDS)!
    const length = Number(exchange.headers['content-length'] ?? 0)
    tally(kind)
    if (kind === 'stall' || kind === 'hung reply') cutLater(exchange)
    switch (kind) {
      case 'cut':
        return { cutAfter: random.below(length) }
      case 'stall':
        return length > 0 ? { stallAfter: random.below(length) } : { reply: 'hold' }
      case '5xx':
        return { answer: { status: random.pick([500, 502, 503, 504])! } }
      case '429':
        return { answer: { status: 429, headers: { 'Retry-After': '1' } } }
      case 'lost reply':
        return { reply: 'lose' }
      case 'hung reply':
        return { reply: 'hold' }
    }
  }
}
