import fc from 'fast-check'
import { formatBytes, formatDuration } from 'machine-dropzone'
import * as reference from 'react-dropzone-uploader'
import { expect, test } from 'vitest'

const run = { seed: 1, numRuns: 500 }

test('sizes read as in react-dropzone-uploader', () => {
  const size = fc.tuple(fc.nat(20_000), fc.nat(4)).map(([count, step]) => count * 1000 ** step)
  fc.assert(
    fc.property(size, (bytes) => formatBytes(bytes) === reference.formatBytes(bytes)),
    { ...run, examples: [[0], [1023], [1024], [10_239], [10_240], [1_048_575]] },
  )
})

test('durations under a day read as in react-dropzone-uploader', () => {
  const length = fc.nat(863_999).map((tenths) => tenths / 10)
  fc.assert(
    fc.property(length, (seconds) => formatDuration(seconds) === reference.formatDuration(seconds)),
    { ...run, examples: [[0], [59.9], [60], [3599], [3600]] },
  )
})

test('a duration does not wrap at 24 hours', () => {
  expect(formatDuration(90_061)).toBe('25:01:01')
  expect(formatDuration(360_000)).toBe('100:00:00')
})

test.each([NaN, Infinity, -1])('a duration of %d is left blank', (seconds) => {
  expect(formatDuration(seconds)).toBe('')
})
