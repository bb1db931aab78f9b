import type { FileError } from './rules'

export type DimensionRule = 'minWidth' | 'maxWidth' | 'minHeight' | 'maxHeight'

const RULES: Record<DimensionRule, [bound: string, side: string]> = {
  minWidth: ['least', 'wide'],
  maxWidth: ['most', 'wide'],
  minHeight: ['least', 'high'],
  maxHeight: ['most', 'high'],
}

export const UNREADABLE_IMAGE = 'This browser cannot read the image'

export function dimensionError(rule: DimensionRule, limit: number, actual: number): FileError {
  const [bound, side] = RULES[rule]
  const message = `Must be at ${bound} ${limit} pixels ${side}, not ${actual}`
  return { code: 'validation-error', message, limit, actual }
}

/** The rule that made this error, if one did. They share their code with the app's errors, so the message tells. */
export function dimensionRuleOf({ message, limit = NaN, actual = NaN }: Partial<FileError>): DimensionRule | undefined {
  const rules = Object.keys(RULES) as DimensionRule[]
  return rules.find((rule) => dimensionError(rule, limit, actual).message === message)
}
