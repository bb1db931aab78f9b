import { createReadStream } from 'node:fs'
import { opendir, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { ByteRange } from '../../../utils/endpointProtocol'
import { gone } from '../../http/replies'
import type { Deadline } from '../deadline'
import type { Store } from '../Store'
import { isFull, onDisk, ownPath, temporaryPath, type Disk } from './Disk'
import { codeOf, createFile, remove, unlessMissing, withFile, writeWhole } from './files'
import { partsOn } from './parts'

async function* namesIn(disk: Disk, folder: string): AsyncGenerator<string> {
  const entries = await onDisk(disk, 'listing', () => unlessMissing(opendir(ownPath(disk, folder))))
  if (!entries) return
  try {
    const next = () => onDisk(disk, 'listing', () => entries.read())
    for (let entry = await next(); entry; entry = await next()) yield entry.name
  } finally {
    await onDisk(disk, 'listing', () => entries.close())
  }
}

async function createOnce(path: string, text: string): Promise<boolean> {
  try {
    // An empty lock works too, and on a full disk it lets `delete` and `sweep` make room.
    await withFile(createFile(path), (file) =>
      file.writeFile(text).catch((thrown) => isFull(thrown) || Promise.reject(thrown)),
    )
    return true
  } catch (thrown) {
    if (codeOf(thrown) === 'EEXIST') return false
    throw thrown
  }
}

async function* piecesOf(path: string, range: ByteRange | undefined, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { signal, ...(range && { start: range[0], end: range[1] - 1 }) })
  } catch (thrown) {
    throw codeOf(thrown) === 'ENOENT' ? gone() : thrown
  }
}

async function sweepTemporaries(disk: Disk, writtenBefore: number): Promise<void> {
  for await (const name of namesIn(disk, 'temp')) {
    const path = ownPath(disk, `temp/${name}`)
    await onDisk(disk, 'sweeping', async () => {
      const stats = await unlessMissing(stat(path))
      if (stats && stats.mtimeMs < writtenBefore) await remove(path)
    })
  }
}

export function diskStore(root: string, deadline: Deadline): Store {
  const disk: Disk = { ...deadline, root }
  const write = (action: string, path: string, content: string | Uint8Array): Promise<void> =>
    onDisk(disk, action, (signal) => writeWhole({ path, temporary: temporaryPath(disk) }, content, signal))

  return {
    keyPrefix: '',
    readNote: (name) => onDisk(disk, 'reading a record', () => unlessMissing(readFile(ownPath(disk, name), 'utf8'))),
    writeNote: (name, text) => write('writing a record', ownPath(disk, name), text),
    createNote: (name, text) => onDisk(disk, 'writing a record', () => createOnce(ownPath(disk, name), text)),
    deleteNote: (name) => onDisk(disk, 'deleting a record', () => remove(ownPath(disk, name))),
    listNotes: (folder) => namesIn(disk, folder),
    writeFile: ({ key }, bytes) => write('writing a file', join(root, key), bytes),
    readFile: (key, range, signal) => piecesOf(join(root, key), range, signal),
    deleteFile: (key) => onDisk(disk, 'deleting a file', () => remove(join(root, key))),
    sweep: (writtenBefore) => sweepTemporaries(disk, writtenBefore),
    ...partsOn(disk),
  }
}
