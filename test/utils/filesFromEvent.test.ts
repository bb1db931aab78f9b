import { getFilesFromEvent } from 'machine-dropzone'
import { expect, test } from 'vitest'
import { readFiles } from '../../src/utils/filesFromEvent'
import { relativePathOf } from '../../src/utils/relativePath'

const file = new File([''], 'a.txt')
const leaf = (fullPath) => ({ isFile: true, fullPath, file: (resolve) => resolve(new File([''], fullPath)) })
const locked = (fullPath) => ({ isFile: true, fullPath, file: (_, reject) => reject(new Error('Denied')) })
const folder = (fullPath, ...batches) => ({
  isDirectory: true,
  fullPath,
  createReader: () => ({
    readEntries(resolve, reject) {
      const batch = batches.shift() ?? []
      return batch instanceof Error ? reject(batch) : resolve(batch)
    },
  }),
})

test('getFilesFromEvent gives the files or, while they are hidden, the items', () => {
  const item = { kind: 'file', type: 'text/plain' }
  expect(getFilesFromEvent({ dataTransfer: { files: [file], items: [item] } })).toEqual([file])
  expect(getFilesFromEvent({ dataTransfer: { files: [], items: [item] } })).toEqual([item])
  expect(getFilesFromEvent({ target: { files: [file] } })).toEqual([file])
  expect(getFilesFromEvent({ target: { files: null } })).toEqual([])
})

// A browser run by root can read everything, so these entries stand in for the ones that it cannot.
test('an unreadable file or folder is named, and all else arrives', async () => {
  const tree = folder(
    '/top',
    [leaf('/top/a'), locked('/top/b'), folder('/top/shut', new Error('Denied'))],
    [folder('/top/half', [leaf('/top/half/c')], new Error('Gone')), leaf('/top/d')],
  )
  const { files, unreadable } = await readFiles({ dataTransfer: { items: [{ webkitGetAsEntry: () => tree }] } })
  expect(files.map(relativePathOf)).toEqual(['top/a', 'top/half/c', 'top/d'])
  expect(unreadable.toSorted()).toEqual(['top/b', 'top/half', 'top/shut'])
})

test('a system file that was chosen by itself is kept', () => {
  const chosen = new File([''], '.DS_Store')
  expect(readFiles({ target: { files: [chosen] } }).files).toEqual([chosen])
})
