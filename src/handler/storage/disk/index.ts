import { resolve } from 'node:path'
import { check } from '../../../utils/check'
import type { UploadStorage } from '../Store'
import { diskStore } from './diskStore'

export interface DiskStorageOptions {
  /**
   * The folder for the files and their records. It is made when the first file comes. Do not serve it as static files.
   */
  directory: string
}

/** Keeps uploads in a folder. Any number of processes on this machine may share it. */
export function diskStorage(options: DiskStorageOptions): UploadStorage {
  const directory = options?.directory
  check(typeof directory === 'string' && directory.trim(), 'directory', "must be a folder's path, such as 'uploads'")
  const root = resolve(directory)
  return { '~open': (deadline) => diskStore(root, deadline) }
}
