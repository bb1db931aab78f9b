import { check } from '../../utils/check'
import { IS_DEVELOPMENT } from '../../utils/development'
import { randomId } from '../../utils/randomId'
import type { ViewOptions } from '../../options/types'
import { publicJson } from '../../inspection/redaction'
import { resolveOptions } from '../../options/settings'
import { NO_SLOTS } from './slots'
import { NO_INTAKE } from './intake'
import { emptyList, indexDuplicates } from './list'
import { countsOf, NO_TOTALS } from './totals'
import type { DropzoneContext } from './types'

export function createDropzoneContext(givenOptions: ViewOptions): DropzoneContext {
  const options = resolveOptions(givenOptions)
  return {
    files: [],
    counts: countsOf(NO_TOTALS),
    options,
    givenOptions,
    list: indexDuplicates(emptyList(), options.duplicates !== 'allow'),
    intake: NO_INTAKE,
    slots: NO_SLOTS,
    totals: NO_TOTALS,
    store: undefined,
    storedIds: new Map(),
    succeededBefore: 0,
    idPrefix: randomId(),
    createdFiles: 0,
    revision: 0,
    ...publicJson,
  }
}

/** Throws if an option is wrong. */
export function withOptions(context: DropzoneContext, changes: ViewOptions): DropzoneContext {
  if (IS_DEVELOPMENT) check(typeof changes === 'object' && changes, 'options', 'must be an object')
  const givenOptions = { ...context.givenOptions, ...changes }
  const options = resolveOptions(givenOptions)
  return { ...context, givenOptions, options, list: indexDuplicates(context.list, options.duplicates !== 'allow') }
}
