// A name that does not fit is shown in two boxes, and a browser orders the text of each box by itself. So a name that has
// right-to-left letters is split only where one of their words ends. Anywhere else, a number or a word would be parted,
// and its halves would trade places.

/** The blocks that Unicode keeps for right-to-left scripts. */
const RTL_BLOCKS = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}'
const RTL_LETTER = `(?=\\p{L})[${RTL_BLOCKS}]`

const HAS_RTL = /* @__PURE__ */ new RegExp(RTL_LETTER, 'u')
/** The first letter gives a `<bdi>` its direction. */
const RUNS_RTL = /* @__PURE__ */ new RegExp(`^\\P{L}*${RTL_LETTER}`, 'u')
/** Up to 16 characters, which still fit in a tile. */
const AFTER_RTL_WORD = /* @__PURE__ */ new RegExp(`${RTL_LETTER}\\p{M}*([^\\p{L}\\p{M}].{0,15})$`, 'u')

const EXTENSION = /\.[^.]{1,15}$/u
/** The last characters, without parting a letter from its accents. */
const LAST_CHARACTERS = /\P{M}.{0,7}$/u

/** The end of a name that stays in sight when the rest is cut. It holds the extension. */
export function endOfName(name: string): string {
  const extension = EXTENSION.exec(name)?.[0] ?? ''
  if (HAS_RTL.test(name) && !RUNS_RTL.test(name)) return extension
  const end = (RUNS_RTL.test(name) ? AFTER_RTL_WORD.exec(name)?.[1] : LAST_CHARACTERS.exec(name)?.[0]) ?? ''
  return end.length > extension.length ? end : extension
}
