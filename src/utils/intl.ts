// Numbers and sizes for people to read, in the language that `lang` names.

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte']
const MOST_DECIMALS = 3

const numberFormats = /* @__PURE__ */ new Map<string, Intl.NumberFormat>()

/** Making a format takes far longer than using it, and a drop may refuse thousands of files. */
export function formatNumber(value: number, lang = 'en', options?: Intl.NumberFormatOptions): string {
  const key = lang + JSON.stringify(options)
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat(lang, options))
  return numberFormats.get(key)!.format(value)
}

function inLargestUnit(bytes: number, base: number): { amount: number; step: number } {
  let step = 0
  while (bytes >= base ** (step + 1) && step < SIZE_UNITS.length - 1) step++
  return { amount: bytes / base ** step, step }
}

/** Apps write 5 MB as `5e6` or as `5 * 2 ** 20`. The one that they meant gives the shorter figure. */
function baseOf(limit = 0): number {
  const digitsIn = (base: number): number => String(inLargestUnit(limit, base).amount).length
  return digitsIn(1000) < digitsIn(1024) ? 1000 : 1024
}

/**
 * A size, in steps of 1024. With a `limit`, it is in that limit's steps, and has the decimals that it takes to show
 * which of the two is larger. `per` makes it a speed.
 */
export function formatSize(bytes: number, limit?: number, lang?: string, per: '' | '-per-second' = ''): string {
  const base = baseOf(limit)
  const { amount, step } = inLargestUnit(bytes, base)
  const sideOf = (size: number): number => (limit ? Math.sign(Math.round(size - limit)) : 0)
  const fewest = amount < 10 && bytes !== limit ? 1 : 0
  for (let decimals = fewest; step > 0 && decimals <= MOST_DECIMALS; decimals++) {
    const rounded = Number(amount.toFixed(decimals))
    if (sideOf(rounded * base ** step) !== sideOf(bytes)) continue
    return formatNumber(rounded, lang, { style: 'unit', unit: SIZE_UNITS[step] + per, minimumFractionDigits: decimals })
  }
  return formatNumber(Math.round(bytes), lang, { style: 'unit', unit: `byte${per}`, unitDisplay: 'long' })
}

/** A limit as it was set. */
export function formatLimit(limit: number, lang?: string): string {
  return formatSize(limit, limit, lang)
}

/** A page's first format takes some 30 ms to make. Made while the browser is idle, it does not hold up the first rows. */
export function prepareFormatsWhenIdle(): void {
  globalThis.requestIdleCallback?.(() => formatSize(10_000))
}
