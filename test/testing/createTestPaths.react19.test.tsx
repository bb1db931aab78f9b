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
    'Expected report.txt to show text that matches /done/, but it shows "It is uploading.".',
  )
})

test('a driver is asked about the phase `editing` only if it says that it knows it', async () => {
  const statusText = ({ status, phase }) => (phase === 'editing' ? 'Cropping' : status)
  const editPath = (more, timeout) =>
    createTestPaths({ ...createDriver(), statusText, ...more }, { skip: allBut('editor'), timeout }).find(
      ({ description }) => description.startsWith('editor: add, edit is applied'),
    )
  await editPath({}, 10_000).test()
  await expect(editPath({ showsEditing: true }, 100).test()).rejects.toThrow(
    'to show "Cropping", but it shows "pending"',
  )
})

test.each([
  [
    'a button that does nothing',
    { cancelsWith: 'nothing' },
    'Expected the request for report.txt to stop, but it goes on.',
  ],
  ['a button that does something else', { cancelsWith: 'removeFile' }, 'to show "cancelled", but it has no row'],
  ['a wrong status', { wordFor: () => 'uploading' }, 'to show "cancelled", but it shows "uploading"'],
  ['options that are not handed on', { own: { autoUpload: false } }, 'Expected report.txt to be sent, but it was not.'],
])('a path fails on %s, and leaves the globals as they were', async (_, fault, message) => {
  const globals = () => [setTimeout, clearTimeout, globalThis.reportError, Object.hasOwn(navigator, 'onLine')]
  const before = globals()
  await expect(cancelPath(createDriver(fault)).test()).rejects.toThrow(message)
  expect(globals()).toEqual(before)
  expect(screen.queryByLabelText('Files')).toBeNull()
})

test('a button that the driver cannot press fails the path, with what the driver threw as the cause', async () => {
  const cause = new Error('No such button\n<body>…</body>')
  const cancel = () => Promise.reject(cause)
  const error = await cancelPath({ ...createDriver(), cancel }, 10_000)
    .test()
    .catch((thrown) => thrown)
  expect(error.message).toMatch(/2\. Press Cancel on report\.txt\.\nThe last step could not be taken: No such button$/)
  expect(error.cause).toBe(cause)
})

test('an interface that throws as it mounts fails the path in the same words', async () => {
  const path = cancelPath({ ...createDriver(), render: () => Promise.reject(new Error('No provider')) })
  await expect(path.test()).rejects.toThrow(/1\. Mount the interface\.\nThe last step could not be taken: No provider$/)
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
  const [guide, page] = ['guides', 'reference'].map((folder) => readFileSync(`docs/${folder}/testing.md`, 'utf8'))
  expect(guide).toContain(readFileSync('test/testing/example.react19.test.tsx', 'utf8'))
  expect(Object.keys(scenarios).filter((name) => !page.includes(`\`${name}\``))).toEqual([])
})
