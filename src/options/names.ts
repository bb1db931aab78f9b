import { check } from '../utils/check'
import type { EngineOptions, RuleAliases } from './types'

/** The component's name for each of the hooks' rules. */
export const ENGINE_NAMES = { minFileSize: 'minSizeBytes', maxFileSize: 'maxSizeBytes', validator: 'validate' } as const

/** Translates the hooks' names. Where both are given, the component's wins. It throws if a value is wrong. */
export function withEngineNames<TOptions extends EngineOptions>(given: TOptions & RuleAliases): TOptions {
  const { minFileSize, maxFileSize, validator } = given
  check((maxFileSize ?? 0) >= 0, 'maxFileSize', `must be 0 or more, not ${maxFileSize}`)
  const least = minFileSize ?? 0
  check(least >= 0 && least <= (maxFileSize ?? Infinity), 'minFileSize', 'must be from 0 to `maxFileSize`')
  check(!validator || typeof validator === 'function', 'validator', 'must be a function')

  const options = { ...given }
  if ('minFileSize' in given) options.minSizeBytes ??= minFileSize
  if ('maxFileSize' in given) options.maxSizeBytes ??= maxFileSize
  if ('validator' in given) options.validate ??= validator && (({ file }, context) => validator(file, context))
  for (const alias of Object.keys(ENGINE_NAMES)) delete options[alias as keyof RuleAliases]
  return options
}
