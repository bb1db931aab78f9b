import type { Labels, MachineDropzoneProps } from 'machine-dropzone'
import type { EditorLabels } from 'machine-dropzone/editor'
import { de, type Locale } from 'machine-dropzone/locales'
import { expectTypeOf, test } from 'vitest'
import type { Phrases } from '../../src/locales/types'
import type { EarlierLocale } from './earlierLocale'

test('a locale fits `labels`, and has each of its keys', () => {
  expectTypeOf(de).toExtend<MachineDropzoneProps['labels']>()
  expectTypeOf<keyof Locale>().toEqualTypeOf<keyof Labels>()
})

test('a complete language that was written for an earlier version still compiles', () => {
  expectTypeOf<EarlierLocale>().toExtend<Locale>()
  expectTypeOf<EarlierLocale>().toExtend<Labels>()
  expectTypeOf<EarlierLocale['editor']>().toExtend<EditorLabels>()
  // Code that reads one of those keys still finds it there.
  expectTypeOf<Locale>().toExtend<EarlierLocale>()
})

test("the package's own languages must have every phrase", () => {
  expectTypeOf<Omit<Phrases['texts'], 'reading'>>().not.toExtend<Phrases['texts']>()
  expectTypeOf<Omit<Phrases['editor'], 'blocked'>>().not.toExtend<Phrases['editor']>()
})

test('a locale with a missing key is refused, though it is still `Labels`', () => {
  expectTypeOf<Omit<Locale, 'submit'>>().not.toExtend<Locale>()
  expectTypeOf<Omit<Locale, 'dir'>>().not.toExtend<Locale>()
  expectTypeOf<Omit<Locale, 'retryAll'>>().not.toExtend<Locale>()
  expectTypeOf<Omit<Locale, 'retryAll' | 'lang' | 'dir' | 'editor'>>().toExtend<Labels>()
  const { apply: _, ...editor } = de.editor
  expectTypeOf({ ...de, editor }).not.toExtend<Locale>()
})

test('a phrase that drops its value is refused', () => {
  expectTypeOf<'{name} entfernen'>().toExtend<Phrases['buttons']['remove']>()
  expectTypeOf<'Entfernen'>().not.toExtend<Phrases['buttons']['remove']>()
  expectTypeOf<{ one: '{count} Datei' }>().not.toExtend<Phrases['files']>()
})
