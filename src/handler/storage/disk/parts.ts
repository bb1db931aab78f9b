/*
 * A part goes to a temporary file, and is copied into its place once its checksum has been checked. Written straight
 * there, a damaged or late repeat could overwrite good bytes, even those of a file that has been accepted since.
 */
import { createHash } from 'node:crypto'
import { open, stat, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import type { ByteRange } from '../../../utils/endpointProtocol'
import { lost } from '../../http/replies'
import { outlastingRequest } from '../deadline'
import { gapsIn } from '../ranges'
import type { StagedPart, Store, Target } from '../Store'
import { onDisk, ownPath, temporaryPath, type Disk } from './Disk'
import { createFile, publish, remove, unlessMissing, withFile, writeAt } from './files'

/** In bytes. The network gives far smaller pieces, and each write is a trip to another thread. */
const BLOCK = 512 * 1024

const partialPath = (disk: Disk, { id }: Target): string => ownPath(disk, `parts/${id}`)

/** Each block is valid only until the next is asked for. */
async function* inBlocks(pieces: AsyncIterable<Uint8Array>, block: Uint8Array): AsyncGenerator<Uint8Array> {
  let filled = 0
  for await (let piece of pieces) {
    while (piece.length > 0) {
      const fitting = piece.subarray(0, block.length - filled)
      block.set(fitting, filled)
      filled += fitting.length
      piece = piece.subarray(fitting.length)
      if (filled < block.length) continue
      yield block
      filled = 0
    }
  }
  yield block.subarray(0, filled)
}

async function copyInto(path: string, offset: number, from: FileHandle, block: Uint8Array, signal: AbortSignal) {
  const file = await unlessMissing(open(path, 'r+'))
  if (!file) throw lost()
  await withFile(Promise.resolve(file), async () => {
    for (let copied = 0; ;) {
      const { bytesRead } = await from.read(block, 0, block.length, copied)
      signal.throwIfAborted()
      if (bytesRead === 0) return file.datasync()
      await writeAt(file, block.subarray(0, bytesRead), offset + copied)
      copied += bytesRead
    }
  })
}

async function stagePart(disk: Disk, pieces: AsyncIterable<Uint8Array>): Promise<StagedPart> {
  // A call that was given up would leave the file open, or write after the lock is gone.
  const lasting = outlastingRequest(disk)
  const path = temporaryPath(disk)
  const file = await onDisk(lasting, 'writing a part', () => createFile(path, 'wx+'))
  const drop = (): Promise<void> => onDisk(lasting, 'deleting a part', () => file.close().then(() => remove(path)))
  const block = new Uint8Array(BLOCK)
  const hash = createHash('sha256')
  let size = 0
  try {
    for await (const bytes of inBlocks(pieces, block)) {
      const writing = onDisk(disk, 'writing a part', () => writeAt(file, bytes, size))
      hash.update(bytes)
      await writing
      size += bytes.length
    }
  } catch (thrown) {
    await drop()
    throw thrown
  }
  const commit: StagedPart['commit'] = (target, offset) =>
    onDisk(lasting, 'writing a part', (signal) => copyInto(partialPath(disk, target), offset, file, block, signal))
  return { sha256: hash.digest('hex'), size, commit, drop }
}

async function isJoined({ root }: Disk, { key, size }: Target): Promise<boolean> {
  return (await unlessMissing(stat(join(root, key))))?.size === size
}

async function heldParts(disk: Disk, target: Target): Promise<ByteRange[] | undefined> {
  if (await isJoined(disk, target)) return [[0, target.size]]
  const partial = await unlessMissing(stat(partialPath(disk, target)))
  return partial && target.parts?.held
}

async function joinParts(disk: Disk, target: Target): Promise<boolean> {
  // Also if it came whole, in a batch, before its parts were begun.
  if (await isJoined(disk, target)) return remove(partialPath(disk, target)).then(() => true)
  const held = await heldParts(disk, target)
  if (!held || gapsIn(held, target.size).length > 0) return false
  await publish(partialPath(disk, target), join(disk.root, target.key))
  return isJoined(disk, target)
}

export function partsOn(disk: Disk): Pick<Store, 'startParts' | 'heldParts' | 'stagePart' | 'joinParts' | 'dropParts'> {
  return {
    async startParts(target) {
      await onDisk(disk, 'creating a file', async () => (await createFile(partialPath(disk, target), 'w')).close())
      return { held: [] }
    },
    heldParts: (target) => onDisk(disk, 'finding the parts', () => heldParts(disk, target)),
    stagePart: (pieces) => stagePart(disk, pieces),
    joinParts: (target) => onDisk(disk, 'renaming a file', () => joinParts(disk, target)),
    dropParts: (target) => onDisk(disk, 'deleting the parts', () => remove(partialPath(disk, target))),
  }
}
