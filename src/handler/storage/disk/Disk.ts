import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { logFault, Refusal, STORAGE_FULL, storageFault } from '../../http/replies'
import { inTime, type Deadline } from '../deadline'
import { OWN_FOLDER } from '../Store'
import { codeOf } from './files'

/** The storage's folder, as one request uses it. */
export interface Disk extends Deadline {
  root: string
}

export const ownPath = ({ root }: Disk, name: string): string => join(root, OWN_FOLDER, name)

/** In the same file system as the files, so that a rename moves no bytes. */
export const temporaryPath = (disk: Disk): string => ownPath(disk, `temp/${randomUUID()}`)

export const isFull = (thrown: unknown): boolean => codeOf(thrown) === 'ENOSPC' || codeOf(thrown) === 'EDQUOT'

/** Gives a call its deadline, and makes a `Refusal` of its failure. */
export async function onDisk<T>(disk: Disk, action: string, call: (signal: AbortSignal) => Promise<T>): Promise<T> {
  try {
    return await inTime(disk, action, ({ abortSignal }) => call(abortSignal))
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown
    if (!isFull(thrown)) throw storageFault(`The folder ${disk.root} failed in ${action}.`, thrown)
    logFault(`The disk of ${disk.root} is full.`, thrown)
    throw new Refusal(STORAGE_FULL, "The server's storage is full.")
  }
}
