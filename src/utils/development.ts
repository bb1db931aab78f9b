declare const process: { env: { NODE_ENV?: string } }

/** Not `typeof process`: Vite and webpack replace the whole expression, and define no `process`. */
function readMode(): string | undefined {
  try {
    return process.env.NODE_ENV || 'development'
  } catch {
    return undefined
  }
}

/**
 * Code behind this may only warn. It is false on a page with no bundler. The comparison and the `!!` let a bundler see
 * that it is a constant in production, and drop the warnings.
 */
export const IS_DEVELOPMENT: boolean = !!(/* @__PURE__ */ readMode() && process.env.NODE_ENV !== 'production')

const alreadySaid = /* @__PURE__ */ new Set<string>()

export function warnOnce(message: string): void {
  if (alreadySaid.has(message)) return
  alreadySaid.add(message)
  console.warn(`machine-dropzone: ${message}`)
}

export interface Vocabulary {
  /** Who was given the options, as the user writes it. */
  owner: string
  known: readonly string[]
  /** What to do about an option of another package, by its name. */
  advice?: Readonly<Record<string, string>>
}

/** Warns of each option that has a value and no effect. Call it behind `IS_DEVELOPMENT`. */
export function warnOfUnknownOptions(options: object, { owner, known, advice = {} }: Vocabulary): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue
    const meant = known.find((candidate) => candidate.toLowerCase() === name.toLowerCase())
    const fallback = meant ? `Use \`${meant}\`.` : 'Remove it, or check its spelling.'
    warnOnce(`${owner} ignores \`${name}\`. ${Object.hasOwn(advice, name) ? advice[name] : fallback}`)
  }
}
