import type { Plugin } from 'vite'
import { fromRoot } from '../../scripts/project.ts'

/** A place in the source that can be broken. */
interface Site {
  file: string
  code: RegExp
  /** What replaces the code, given an expression for whether it is broken now. `$&` is the code itself. */
  rewrite: (isBroken: string) => string
}

interface SourceBreak {
  site: Site
  /** An expression, in the code's scope, for when it is broken. */
  when?: string
}

const abort: Site = {
  file: 'src/machines/file/effects/sendBytes.ts',
  code: /(?<=if \(!isAccepted\) )controller\.abort\(\)/,
  rewrite: (isBroken) => `${isBroken} || $&`,
}
const freeSlot: Site = {
  file: 'src/machines/dropzone/entries.ts',
  code: /withHolder\(context\.slots, id, .*\)$/m,
  rewrite: (isBroken) => `${isBroken} ? context.slots : $&`,
}
const takeBack: Site = {
  file: 'src/machines/file/actions.ts',
  code: /(?<=endAttempt: assign\(\{ borrowed: )0/,
  rewrite: (isBroken) => `({ context }) => (${isBroken} ? context.borrowed : $&)`,
}
const closeEditor: Site = {
  file: 'src/machines/file/effects/editFile.ts',
  code: /scope\.input\.editor\?\.open\(scope\)/,
  rewrite: (isBroken) => `((close) => () => ${isBroken} || close?.())($&)`,
}

const isIn = (state: string): string => `owner.getSnapshot().matches('${state}')`
const hasReported = (state: string): string => `(after?.state ?? 'removed') === '${state}'`

export const sourceBreaks: Record<string, SourceBreak> = {
  'no abort on remove': { site: abort, when: isIn('removed') },
  'no abort on cancel': { site: abort, when: isIn('aborted') },
  'no abort on pause': { site: abort, when: isIn('uploading.paused') },
  'no slot freed on success': { site: freeSlot, when: hasReported('done') },
  'no slot freed on failure': { site: freeSlot, when: hasReported('error_upload') },
  'no slot freed on cancel': { site: freeSlot, when: hasReported('aborted') },
  'no slot freed on remove': { site: freeSlot, when: hasReported('removed') },
  'no slot freed on pause': { site: freeSlot, when: hasReported('uploading.paused') },
  'no slot freed before a retry': { site: freeSlot, when: hasReported('uploading.retry_wait') },
  'no editor closed': { site: closeEditor },
  'no borrowed connection taken back': { site: takeBack },
}

function makeSwitchable(source: string, site: Site): string {
  const conditions = Object.entries(sourceBreaks)
    .filter(([, sourceBreak]) => sourceBreak.site === site)
    .map(([name, { when = 'true' }]) => `(globalThis.activeBreak === '${name}' && ${when})`)
  if (!site.code.test(source)) throw new Error(`${site.file} has no ${site.code}: update sourceBreaks.`)
  return source.replace(site.code, site.rewrite(`(${conditions.join(' || ')})`))
}

const sites = new Set(Object.values(sourceBreaks).map(({ site }) => site))

/** Rewrites the modules as Vite loads them, so that `globalThis.activeBreak` switches each break on. No file changes. */
export const switchableBreaks: Plugin = {
  name: 'switchable-breaks',
  enforce: 'pre',
  transform(source, id) {
    const inFile = [...sites].filter(({ file }) => fromRoot(file) === id)
    return inFile.length > 0 ? inFile.reduce(makeSwitchable, source) : undefined
  },
}
