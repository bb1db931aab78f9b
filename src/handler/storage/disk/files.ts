// The steps that make a write survive a crash.
import { mkdir, open, rename, unlink, type FileHandle } from 'node:fs/promises'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const codeOf = (thrown: unknown): string | undefined => (Object(thrown) as { code?: string }).code

export async function unlessMissing<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await call
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT' || codeOf(thrown) === 'ENOTDIR') return undefined
    throw thrown
  }
}

export const remove = (path: string): Promise<void> => unlessMissing(unlink(path))

export async function withFile<T>(opening: Promise<FileHandle>, work: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await opening
  try {
    return await work(file)
  } finally {
    await file.close()
  }
}

/** A new name is lost in a power cut until its folder is flushed. Windows and some mounts cannot flush a folder. */
async function flushFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return
  await withFile(open(path, 'r'), (folder) => folder.sync()).catch((thrown: unknown) => {
    if (codeOf(thrown) !== 'EINVAL') throw thrown
  })
}

async function makeFolder(path: string): Promise<void> {
  const firstMade = await mkdir(path, { recursive: true })
  for (let made = path; firstMade && made.length >= firstMade.length; made = dirname(made)) {
    await flushFolder(dirname(made))
  }
}

/** Runs a call that makes this path. If the folder is missing, it makes that and calls again. */
export async function inFolder<T>(path: string, create: () => Promise<T>): Promise<T> {
  try {
    return await create()
  } catch (thrown) {
    if (codeOf(thrown) !== 'ENOENT') throw thrown
    await makeFolder(dirname(path))
    return create()
  }
}

export const createFile = (path: string, flags = 'wx'): Promise<FileHandle> => inFolder(path, () => open(path, flags))

/** What Windows answers to a rename over a file that a reader, or a virus scanner, has open. */
const IN_USE: unknown[] = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : []

async function renameWhenFree(from: string, to: string, triesLeft = 20): Promise<void> {
  await rename(from, to).catch(async (thrown: unknown) => {
    if (!IN_USE.includes(codeOf(thrown)) || triesLeft === 0) throw thrown
    await sleep(50)
    await renameWhenFree(from, to, triesLeft - 1)
  })
}

/** Gives a flushed file its name. */
export async function publish(from: string, to: string): Promise<void> {
  await inFolder(to, () => renameWhenFree(from, to))
  await flushFolder(dirname(to))
}

/** Nobody sees half of the content. A write whose time is up changes nothing, since its lock may be gone. */
export async function writeWhole(
  { path, temporary }: { path: string; temporary: string },
  content: string | Uint8Array,
  signal: AbortSignal,
): Promise<void> {
  try {
    await withFile(createFile(temporary), async (file) => {
      await file.writeFile(content)
      await file.datasync()
    })
    signal.throwIfAborted()
    await publish(temporary, path)
  } catch (thrown) {
    await remove(temporary).catch(() => {})
    throw thrown
  }
}

/** One call may write fewer bytes than it is given, as when the disk fills up. The next then says why. */
export async function writeAt(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let written = 0; written < bytes.length;) {
    written += (await file.write(bytes, written, bytes.length - written, position + written)).bytesWritten
  }
}
