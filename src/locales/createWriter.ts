import { formatNumber } from '../utils/intl'
import type { Counted, Phrases } from './types'

type Values = Record<string, string | number>

/** Puts values into the phrases of one language. */
export interface Writer {
  fill: (phrase: string, values: Values) => string
  count: (phrase: Counted, count: number, values?: Values) => string
  /** Fills `{types}` with a list such as "images, PDF or DOCX". */
  types: (phrase: string, list: string) => string
  /** Keeps a text's own direction from mixing with that of the sentence around it. */
  isolate: (text: string) => string
}

const FIRST_STRONG_ISOLATE = '\u2068'
const POP_DIRECTIONAL_ISOLATE = '\u2069'

const PLACE = /\{(\w+)\}/g
const EXTENSION = /\w[\w.+-]*/g

/** In one pass, so that a file named `{count}` keeps its name. */
function replacePlaces(phrase: string, valueOf: (key: string) => string): string {
  return phrase.replace(PLACE, (_place, key: string) => valueOf(key))
}

export function createWriter({ lang, dir, files }: Phrases): Writer {
  let pluralRules: Intl.PluralRules | undefined

  const isolate = (text: string): string =>
    dir === 'rtl' ? FIRST_STRONG_ISOLATE + text + POP_DIRECTIONAL_ISOLATE : text
  const show = (value: string | number = ''): string =>
    typeof value === 'number' ? formatNumber(value, lang) : isolate(value)

  function formOf(phrase: Counted, amount: number): string {
    if (typeof phrase === 'string') return phrase
    pluralRules ??= new Intl.PluralRules(lang)
    return phrase[pluralRules.select(amount)] ?? phrase.other
  }

  function count(phrase: Counted, amount: number, others?: Values): string {
    const values: Values = { ...others, count: amount }
    return replacePlaces(formOf(phrase, amount), (key) => (key === 'files' ? count(files, amount) : show(values[key])))
  }

  return {
    fill: (phrase, values) => replacePlaces(phrase, (key) => show(values[key])),
    count,
    // The list runs in the language's direction, so each extension is isolated and the whole is not.
    types: (phrase, list) => replacePlaces(phrase, () => list.replace(EXTENSION, isolate)),
    isolate,
  }
}
