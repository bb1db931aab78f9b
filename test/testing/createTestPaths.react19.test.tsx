import { readFileSync } from 'node:fs'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { useUploader } from 'machine-dropzone'
import { createTestPaths } from 'machine-dropzone/testing'
import { expect, test } from 'vitest'
import { scenarios } from '../../src/testing/scenarios'

const allBut = (kept) => Object.keys(scenarios).filter((name) => name !== kept)

function Uploads({ options, cancelsWith, wordFor }) {
  const uploader = useUploader(options)
  return (
    <>
      <input type="file" aria-label="Files" onChange={({ target }) => uploader.addFiles(target.files)} />
      {uploader.files.map(({ id, file, status }) => (
        <button key={id} title={file.name} onClick={() => uploader[cancelsWith]?.(id)}>
          {wordFor(status)}
        </button>
      ))}
    </>
  )
}

const createDriver = ({ cancelsWith = 'cancelFile', wordFor = String, own } = {}) => ({
  builtOn: 'useUploader',
  act,
  render: (options) => render(<Uploads options={{ ...options, ...own }} {...{ cancelsWith, wordFor }} />),
  addFiles: (files) => fireEvent.change(screen.getByLabelText('Files'), { target: { files } }),
  readStatus: (file) => screen.queryByTitle(file.name)?.textContent,
  cancel: (file) => fireEvent.click(screen.getByTitle(file.name)),
})

const cancelPath = (driver, timeout = 100) =>
  createTestPaths(driver, { skip: allBut('upload'), timeout }).find(
    ({ description }) => description === 'upload: add, cancel → aborted',
  )

test('paths press only the buttons that the driver has, and have names of their own', () => {
  const paths = createTestPaths(createDriver())
  const moves = new Set(paths.flatMap(({ steps }) => steps.map(({ move }) => move)))
  expect(['start', 'cancel', 'retry', 'remove', 'pause', 'upload all'].filter((move) => moves.has(move))).toEqual([
    'cancel',
  ])
  expect(new Set(paths.map(({ description }) => description)).size).toBe(paths.length)
})

test('`statusText` says how the interface words a status', async () => {
  const driver = createDriver({ wordFor: (status) => `It is ${status}.` })
  await cancelPath({ ...driver, statusText: ({ status }) => `It is ${status}.` }, 10_000).test()
  await cancelPath({ ...driver, statusText: ({ status }) => new RegExp(status, 'g') }, 10_000).test()
  await expect(cancelPath({ ...driver, statusText: () => /done/ }).test()).rejects.toThrow(
    'expected "/done/", found "It is uploading."',
  )
})

test('a driver is asked about the phase `editing` only if it says that it knows it', async () => {
  const statusText = ({ status, phase }) => (phase === 'editing' ? 'Cropping' : status)
  const editPath = (more, timeout) =>
    createTestPaths({ ...createDriver(), statusText, ...more }, { skip: allBut('editor'), timeout }).find(
      ({ description }) => description.startsWith('editor: add, edit is applied'),
    )
  await editPath({}, 10_000).test()
  await expect(editPath({ showsEditing: true }, 100).test()).rejects.toThrow('expected "Cropping", found "pending"')
})

test.each([
  ['a button that does nothing', { cancelsWith: 'nothing' }, 'Open requests: expected 0, found 1'],
  ['a button that does something else', { cancelsWith: 'removeFile' }, 'expected "cancelled", found nothing'],
  ['a wrong status', { wordFor: () => 'uploading' }, 'expected "cancelled", found "uploading"'],
  ['options that are not handed on', { own: { autoUpload: false } }, 'Requests so far: expected ["fresh"], found []'],
])('a path fails on %s, and leaves the globals as they were', async (_, fault, message) => {
  const globals = () => [setTimeout, clearTimeout, globalThis.reportError, Object.hasOwn(navigator, 'onLine')]
  const before = globals()
  await expect(cancelPath(createDriver(fault)).test()).rejects.toThrow(message)
  expect(globals()).toEqual(before)
  expect(screen.queryByLabelText('Files')).toBeNull()
})

test('a second path is refused while one runs, and the first goes on', async () => {
  const path = cancelPath(createDriver(), 10_000)
  const first = path.test()
  await expect(path.test()).rejects.toThrow('one at a time')
  await first
})

test.each([
  [{ builtOn: 'Dropzone' }, {}, "`builtOn` must be 'MachineDropzone' or 'useUploader'"],
  [{ readStatus: undefined }, {}, '`readStatus` must be a function'],
  [{}, { skip: ['offlin'] }, "`skip` has no scenario 'offlin'"],
])('a wrong driver or option is named: %j %j', (driver, options, message) => {
  expect(() => createTestPaths({ ...createDriver(), ...driver }, options)).toThrow(message)
})

test('the manual shows the example that runs, and lists every scenario', () => {
  const page = readFileSync('docs/reference/testing.md', 'utf8')
  expect(page).toContain(readFileSync('test/testing/example.react19.test.tsx', 'utf8'))
  expect(Object.keys(scenarios).filter((name) => !page.includes(`\`${name}\``))).toEqual([])
})
