import { act, renderHook } from '@testing-library/react'
import { createUploader, useUploader } from 'machine-dropzone'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { collectWarnings, textFiles } from '../machines/helpers'

const NAMES = ['a', 'fits', 'odd', 'too large']
const odd = { code: 'odd', message: 'Odd' }

const vocabularies = {
  "the component's names": { minSizeBytes: 2, maxSizeBytes: 4, validate: ({ meta }) => meta.name === 'odd' && odd },
  "the hooks' names": { minFileSize: 2, maxFileSize: 4, validator: ({ name }) => (name === 'odd' ? odd : null) },
}

function start(options) {
  const uploader = createUploader(options)
  onTestFinished(uploader.destroy)
  return uploader
}

function outcomeIn(uploader, names = NAMES) {
  uploader.addFiles(textFiles(...names))
  return uploader.getFiles().map(({ meta }) => meta.error?.code ?? meta.status)
}

function inHook(options) {
  const { result } = renderHook(() => useUploader(options))
  act(() => result.current.addFiles(textFiles(...NAMES)))
  return result.current
}

describe.each(Object.entries(vocabularies))('%s', (_, rules) => {
  const outcome = ['file-too-small', 'done', 'validation-error', 'file-too-large']

  test('work in `createUploader` and in `configure`, with no warning', () => {
    const warnings = collectWarnings()
    const configured = start({})
    configured.configure(rules)
    expect([outcomeIn(start(rules)), outcomeIn(configured), warnings]).toEqual([outcome, outcome, []])
  })

  test('work in `useUploader`, with no warning', () => {
    const warnings = collectWarnings()
    const { files, rejections } = inHook(rules)
    expect([files.map(({ file }) => file.name), warnings]).toEqual([['fits'], []])
    expect(rejections.map(({ errors }) => errors[0].code)).toEqual(['file-too-small', 'odd', 'file-too-large'])
  })

  test.each(Object.values(vocabularies))('replace, and put back, what was set by either name (%#)', (earlier) => {
    const uploader = start(earlier)
    uploader.configure(Object.fromEntries(Object.keys(rules).map((name) => [name, undefined])))
    expect(outcomeIn(uploader)).toEqual(Array(4).fill('done'))
  })
})

test('where both names are given, each goes by its own, as it always has', () => {
  const both = { maxSizeBytes: 1, maxFileSize: 3 }
  expect(outcomeIn(start(both), ['abc'])).toEqual(['file-too-large'])
  expect(inHook(both).files.map(({ file }) => file.name)).toEqual(['a', 'odd'])
})

test('each keeps its defaults', () => {
  const [ofUploader, ofHook] = [createFakeAdapter(), createFakeAdapter()]
  outcomeIn(start({ adapter: ofUploader, maxFileSize: 99 }))
  const hook = inHook({ adapter: ofHook, maxSizeBytes: 99 })
  expect([ofUploader.requests.length, ofHook.requests.length]).toEqual([4, 0])
  act(() => hook.upload())
  expect(ofHook.requests).toHaveLength(3)
})

test('an unknown option gets a warning', () => {
  const warnings = collectWarnings()
  start({ maxfiles: 1 }).configure({ colour: 'red' })
  expect(warnings).toEqual([
    'machine-dropzone: createUploader ignores `maxfiles`. Use `maxFiles`.',
    'machine-dropzone: configure ignores `colour`. Remove it, or check its spelling.',
  ])
})

describe('`configure`', () => {
  test('changes the given options, and keeps the rest', () => {
    const adapter = createFakeAdapter()
    const uploader = start({ adapter, concurrency: 1, accept: { 'text/plain': [] } })
    outcomeIn(uploader)
    uploader.configure({ concurrency: 3 })
    expect(adapter.requests).toHaveLength(3)
  })

  test.each([
    ['maxFileSize', { maxFileSize: -1, maxFiles: 1 }],
    ['minSizeBytes', { minSizeBytes: 100, maxFiles: 1 }],
    ['options', undefined],
  ])('throws an error that names `%s`, and changes nothing', (name, options) => {
    const uploader = start({ maxSizeBytes: 99 })
    expect(() => uploader.configure(options)).toThrow(`machine-dropzone: \`${name}\``)
    expect(outcomeIn(uploader)).toEqual(Array(4).fill('done'))
  })
})
