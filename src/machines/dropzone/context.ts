import { publicFacts } from '../../utils/redaction'
import { withEngineNames } from '../../options/names'
import { hasTransport, resolveOptions, splitForJson } from '../../options/settings'
import type { ViewOptions } from '../../options/types'
import { check } from '../../utils/check'
import { Queue } from '../../utils/Queue'
import { randomId } from '../../utils/randomId'
import { areSameRules, rulesOf } from '../file/rules'
import type { Services } from '../file/types'
import { NO_INTAKE } from './intake'
import { allEntries, emptyList, indexDuplicates } from './list'
import { post } from './outbox'
import { NO_SLOTS } from './slots'
import { NO_COUNTS, NO_TOTALS } from './totals'
import type { DropzoneContext } from './types'

const TRANSPORTS = ['adapter', 'getUploadParams', 'endpoint']

/** Enough to start again with an empty list, and nothing that an inspector may not see. */
function toJSON(this: DropzoneContext): object {
  const { kept, lost } = splitForJson(this.given.options)
  return { ...publicFacts(this), files: [], given: { options: kept, lost: [...this.given.lost, ...lost] } }
}

export function createDropzoneContext(given: ViewOptions, self: DropzoneContext['self']): DropzoneContext {
  const givenOptions = withEngineNames(given)
  const options = resolveOptions(givenOptions)
  function services(): Services {
    const { options: latest, store }: DropzoneContext = self!.getSnapshot().context
    const { editor, transform, validate, getUploadParams, adapter, process, concurrency } = latest
    return { editor, transform, validate, getUploadParams, adapter, process, concurrency, store }
  }
  const context: DropzoneContext = {
    files: [],
    counts: NO_COUNTS,
    self,
    given: { options: givenOptions, lost: [] },
    options,
    forFiles: { rules: rulesOf(options), services, idPrefix: randomId() },
    store: undefined,
    list: indexDuplicates(emptyList(), options.duplicates !== 'allow'),
    intake: NO_INTAKE,
    outbox: new Queue(),
    pace: { turn: 0, isStepping: false },
    slots: NO_SLOTS,
    totals: NO_TOTALS,
    rejections: new Queue(),
    asking: [],
    storedIds: new Map(),
    createdFiles: 0,
    revision: 0,
  }
  return Object.assign(context, { toJSON })
}

/** What a context becomes that was restored from a persisted snapshot: empty, with the options that have survived. */
export function recover({ given }: DropzoneContext, self: DropzoneContext['self']): DropzoneContext {
  return { ...createDropzoneContext(given.options, self), given }
}

/** Throws if an option is wrong. The files are told only if a guard of theirs would notice. */
export function withOptions(context: DropzoneContext, changes: ViewOptions): DropzoneContext {
  check(typeof changes === 'object' && changes, 'options', 'must be an object')
  const givenOptions = { ...context.given.options, ...withEngineNames(changes) }
  const options = resolveOptions(givenOptions)
  const rules = rulesOf(options)
  // Without its transport, a file would be called `done` at once.
  const lost = hasTransport(options) ? [] : context.given.lost.filter((name) => TRANSPORTS.includes(name))
  const next = {
    ...context,
    given: { options: givenOptions, lost },
    options,
    forFiles: { ...context.forFiles, rules },
    list: indexDuplicates(context.list, options.duplicates !== 'allow'),
  }
  return areSameRules(context.forFiles.rules, rules)
    ? next
    : post(next, allEntries(next.list), { type: 'configure', rules })
}
