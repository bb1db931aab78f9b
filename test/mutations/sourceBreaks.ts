import type { Plugin } from 'vite'
import { fromRoot } from '../../scripts/project.ts'

interface SourceBreak {
  file: string
  /** The statement to leave out. */
  statement: RegExp
  /** An expression, in the statement's scope, for when it is left out. */
  when?: string
}

const transfer = 'src/machines/file/Transfer.ts'
const slots = 'src/machines/dropzone/Slots.ts'
const abort = /(?<=^ +)controller\.abort\(\)$/m
const freeSlot = /this\.taken\.delete\(job\)/
const isIn = (state: string): string => `job.getSnapshot().matches('${state}')`

export const sourceBreaks: Record<string, SourceBreak> = {
  'no abort on remove': { file: transfer, statement: abort, when: isIn('removed') },
  'no abort on cancel': { file: transfer, statement: abort, when: isIn('aborted') },
  'no abort on pause': { file: transfer, statement: abort, when: isIn('uploading.paused') },
  'no slot freed on success': { file: slots, statement: freeSlot, when: isIn('done') },
  'no slot freed on failure': { file: slots, statement: freeSlot, when: isIn('error_upload') },
  'no slot freed on cancel': { file: slots, statement: freeSlot, when: isIn('aborted') },
  'no slot freed on remove': { file: slots, statement: freeSlot, when: isIn('removed') },
  'no slot freed on pause': { file: slots, statement: freeSlot, when: isIn('uploading.paused') },
  'no slot freed before a retry': { file: slots, statement: freeSlot, when: isIn('uploading.retry_wait') },
  'no borrowed connection taken back': { file: transfer, statement: /borrowed\.forEach\(.*\)$/m },
}

/** Rewrites the modules as Vite loads them, so that `globalThis.activeBreak` switches each break on. No file changes. */
export const switchableBreaks: Plugin = {
  name: 'switchable-breaks',
  enforce: 'pre',
  transform(source, id) {
    const conditions = new Map<RegExp, string[]>()
    for (const [name, { file, statement, when = 'true' }] of Object.entries(sourceBreaks)) {
      if (fromRoot(file) !== id) continue
      if (!statement.test(source)) this.error(`"${name}" finds no ${statement} in ${file}: update sourceBreaks.`)
      conditions.set(statement, [
        ...(conditions.get(statement) ?? []),
        `(globalThis.activeBreak === '${name}' && ${when})`,
      ])
    }
    for (const [statement, any] of conditions) source = source.replace(statement, `if (!(${any.join(' || ')})) $&`)
    return conditions.size > 0 ? source : undefined
  },
}
