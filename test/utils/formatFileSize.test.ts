import { formatFileSize } from 'machine-dropzone/machines'
import { expect, test } from 'vitest'

test('sizes read as in the default rows', () => {
  const sizes = [0, 1, 335, 1536, 20 * 1024 ** 2]
  expect(sizes.map((size) => formatFileSize(size))).toEqual(['0 bytes', '1 byte', '335 bytes', '1.5 kB', '20 MB'])
})

test('a size is written in the given language', () => {
  expect(formatFileSize(1536, { lang: 'fr' })).toMatch(/^1,5\sko$/)
})
