import { composeValidators, createUploader, validateFiles } from 'machine-dropzone'
import { afterEach, expect, test, vi } from 'vitest'

const file = (name, size = 1) => new File(['x'.repeat(size)], name)
const reason = (message) => ({ code: 'validation-error', message })
const summary = ({ accepted, rejected }) => [
  accepted.map(({ name }) => name),
  rejected.map((rejection) => [rejection.file.name, ...rejection.errors.map(({ code }) => code)]),
]
const context = { signal: new AbortController().signal }

afterEach(() => vi.restoreAllMocks())

test('size limits are inclusive', () => {
  const files = [1, 2, 3, 4].map((size) => file(`${size}`, size))
  expect(summary(validateFiles(files, { minFileSize: 2, maxFileSize: 3 }))).toEqual([
    ['2', '3'],
    [
      ['1', 'file-too-small'],
      ['4', 'file-too-large'],
    ],
  ])
})

test('gives every reason, in words', () => {
  const rules = {
    accept: ['.png', '.pdf'],
    maxFileSize: 1024,
    maxFiles: 1,
    validator: () => [reason('a'), reason('b')],
  }
  expect(validateFiles([file('a.txt', 2000)], rules, 1).rejected[0].errors).toEqual([
    { code: 'file-invalid-type', message: 'Not an accepted type (.png, .pdf)' },
    { code: 'file-too-large', message: 'Larger than 1 kB', limit: 1024, actual: 2000 },
    reason('a'),
    reason('b'),
    { code: 'too-many-files', message: 'At most 1 file allowed', limit: 1, actual: 2 },
  ])
})

test('existing files take room, and refused ones do not', () => {
  const files = ['a.txt', 'b.png', 'c.png'].map((name) => file(name))
  expect(summary(validateFiles(files, { accept: ['.png'], maxFiles: 3 }, 2))).toEqual([
    ['b.png'],
    [
      ['a.txt', 'file-invalid-type'],
      ['c.png', 'too-many-files'],
    ],
  ])
})

test.each([null, undefined, []])('a validator that returns %j has no objection', (result) => {
  expect(summary(validateFiles([file('a')], { validator: () => result }))).toEqual([['a'], []])
})

test('a validator that throws is reported, and refuses only that file', () => {
  const reported = vi.spyOn(console, 'error').mockImplementation(() => {})
  const error = new Error('Broken')
  const validator = ({ name }) => {
    if (name === 'a') throw error
  }
  expect(summary(validateFiles([file('a'), file('b')], { validator }))).toEqual([['b'], [['a', 'validation-error']]])
  expect(reported.mock.calls).toEqual([[error]])
})

test('says where an async validator belongs', () => {
  expect(() => validateFiles([file('a')], { validator: async () => null })).toThrow(/async `validator`.*useDropzone/)
})

test('composed validators stay synchronous, and return null for a good file', () => {
  const validator = composeValidators(
    ({ size }) => (size > 1 ? reason('big') : null),
    ({ name }) => (name === 'bad' ? [reason('a'), reason('b')] : []),
  )
  expect(validator(file('bad', 2), context)).toEqual([reason('big'), reason('a'), reason('b')])
  expect(validator(file('good'), context)).toBeNull()
})

test('composed validators keep their order, get the signal, and outlast one that fails', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const last = vi.fn(() => reason('last'))
  const validator = composeValidators(
    () => new Promise((resolve) => setTimeout(resolve, 0, reason('slow'))),
    () => Promise.reject(new Error('failed')),
    last,
  )
  expect(await validator(file('a'), context)).toEqual([reason('slow'), reason('failed'), reason('last')])
  expect(last.mock.calls[0][1].signal).toBe(context.signal)
})

test("composed validators also serve as the engine's `validate`", () => {
  const uploader = createUploader({ validate: composeValidators((given) => (given.size > 1 ? reason('big') : null)) })
  uploader.addFiles([file('a', 2), file('b')])
  expect(uploader.getFiles().map(({ meta }) => meta.error?.message ?? meta.status)).toEqual(['big', 'done'])
})
