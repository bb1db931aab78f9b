import type { Labels, MachineDropzoneProps } from 'machine-dropzone'
import { de, type Locale } from 'machine-dropzone/locales'
import { expectTypeOf, test } from 'vitest'
import type { Phrases } from '../../src/locales/types'

test('a locale fits `labels`, and has each of its keys', () => {
  expectTypeOf(de).toExtend<MachineDropzoneProps['labels']>()
  expectTypeOf<keyof Locale>().toEqualTypeOf<keyof Labels>()
  expectTypeOf<Required<Locale>>().toEqualTypeOf<Locale>()
  expectTypeOf<Required<Locale['editor']>>().toEqualTypeOf<Locale['editor']>()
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
