import * as locales from 'machine-dropzone/locales'
import { expect } from 'vitest'

export const ALL = Object.entries(locales)
export const TRANSLATED = ALL.filter(([name]) => name !== 'en')

export const isolated = (text) => `\u2068${text}\u2069`
/** Without isolates, and with ordinary spaces. */
export const plain = (text) => text.replace(/[\u2068\u2069]/g, '').replace(/\s/g, ' ')

/** Words of the English texts that none of the other languages shares. */
const ENGLISH =
  /(?<!\p{L})(the|this|and|not|files|your|try|again|must|than|only|more|left|all|add|added|failed|uploaded|remove|cancel|retry|too|larger|picture|edge|corner)(?!\p{L})/iu
const NOT_LATIN = ['ar', 'he', 'hi', 'ja', 'ko', 'ru', 'uk', 'zh-CN']

export function expectFinished(text) {
  expect(text).toMatch(/\S/)
  expect(text).not.toMatch(/undefined|NaN|\[object|[{}]/)
}

export function expectTranslated(text, { lang }) {
  expectFinished(text)
  expect(text).not.toMatch(ENGLISH)
  // Units and extensions have at most one small letter.
  if (NOT_LATIN.includes(lang)) expect(text).not.toMatch(/[a-z]{2}/)
}
