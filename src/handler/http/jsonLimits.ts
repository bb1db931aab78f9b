import { Refusal } from './replies'

/** The protocol needs three. The rest is room for fields of the app's own. */
const DEEPEST = 16
/** The list of 10,000 parts has 40,000. */
const MOST_VALUES = 100_000

export const tooDeep = (): Refusal => new Refusal(413, `A request may be nested at most ${DEEPEST} levels deep.`)

/**
 * Gives a function that takes a JSON text piece by piece, and throws once it is nested too deeply or holds too many
 * values. Either makes parsing cost far more than the length suggests, and `JSON.parse` cannot be stopped.
 */
export function createShapeCheck(): (piece: string) => void {
  let depth = 0
  let values = 0
  let place: 'outside' | 'string' | 'escape' = 'outside'

  function countValue(): void {
    if (++values > MOST_VALUES) throw new Refusal(413, `A request may hold at most ${MOST_VALUES} values.`)
  }

  return (piece) => {
    for (let index = 0; index < piece.length; index++) {
      const char = piece[index]
      if (place === 'escape') place = 'string'
      else if (char === '"') place = place === 'string' ? 'outside' : 'string'
      else if (place === 'string') place = char === '\\' ? 'escape' : 'string'
      else if (char === ',') countValue()
      else if (char === ']' || char === '}') depth--
      else if (char === '[' || char === '{') {
        if (++depth > DEEPEST) throw tooDeep()
        countValue()
      }
    }
  }
}
