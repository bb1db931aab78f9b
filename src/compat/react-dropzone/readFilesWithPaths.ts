import { readEntry, type FileEvent } from '../../utils/filesFromEvent'
import { mimeTypeOf } from '../../utils/mimeType'
import { relativePathOf } from '../../utils/relativePath'
import { fileItemsOf, transferOf } from './events'
import type { DropEvent } from './types'

type HandleItem = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> }

/** react-dropzone leaves these out of a drop or paste, even if they are in no folder. */
const IGNORED_NAMES = ['.DS_Store', 'Thumbs.db']

/** Where react-dropzone knows an extension that we do not, or has another name for its type. */
const MORE_TYPES = new Map([
  ['css', 'text/css'],
  ['htm', 'text/html'],
  ['ico', 'image/x-icon'],
  ['js', 'application/javascript'],
  ['mjs', 'application/javascript'],
  ['wasm', 'application/wasm'],
  ['wav', 'audio/x-wav'],
  ['weba', 'audio/webm'],
])

function guessType(name = ''): string {
  const extension = /\.(\w+)$/.exec(name.toLowerCase())?.[1] ?? ''
  return MORE_TYPES.get(extension) ?? mimeTypeOf({ name, type: '' })
}

/** Writes on the file itself, where programs look. Electron has a `path` there already. */
function label(file: File, path = file.webkitRelativePath || `./${file.name}`, handle?: FileSystemHandle): File {
  const additions = {
    path: 'path' in file && typeof file.path === 'string' ? undefined : path,
    relativePath: path,
    type: file.type ? undefined : guessType(file.name),
    handle,
  }
  for (const [name, value] of Object.entries(additions)) {
    if (value) Reflect.defineProperty(file, name, { value, enumerable: true, configurable: true, writable: true })
  }
  return file
}

/** A handle is a bonus, so a file that has none is still taken. */
async function handleOf(item: HandleItem): Promise<FileSystemHandle | undefined> {
  // Asking for one on an insecure page crashes Chromium's tab.
  if (!globalThis.isSecureContext) return undefined
  return (await item.getAsFileSystemHandle?.().catch(() => null)) ?? undefined
}

async function handleWithin(
  folder: FileSystemDirectoryHandle,
  [name = '', ...deeper]: string[],
): Promise<FileSystemHandle> {
  return deeper.length > 0 ? handleWithin(await folder.getDirectoryHandle(name), deeper) : folder.getFileHandle(name)
}

async function readFolder(entry: FileSystemEntry, folder?: FileSystemDirectoryHandle): Promise<File[]> {
  const unreadable: string[] = []
  const files = await readEntry(entry, unreadable)
  if (unreadable.length > 0) throw new Error(`machine-dropzone: could not read ${unreadable.join(', ')}.`)
  return Promise.all(
    files.map(async (file) => {
      const path = relativePathOf(file) ?? file.name
      const handle = folder && (await handleWithin(folder, path.split('/').slice(1)).catch(() => undefined))
      return label(file, `/${path}`, handle)
    }),
  )
}

async function readDroppedItem(item: DataTransferItem): Promise<File[]> {
  // An item goes blank once the event has been handled, so everything is taken from it before the first wait.
  const entry = item.webkitGetAsEntry?.()
  const file = item.getAsFile?.()
  const handle = await handleOf(item)
  if (entry?.isDirectory) return readFolder(entry, handle as FileSystemDirectoryHandle | undefined)
  const found = file ?? (await (handle as FileSystemFileHandle | undefined)?.getFile())
  if (!found) throw new Error('machine-dropzone: a dropped item holds no file.')
  return [label(found, handle ? undefined : entry?.fullPath, handle)]
}

const labelAll = (files: ArrayLike<File> | null | undefined): File[] => Array.from(files ?? [], (file) => label(file))

/** The default `getFilesFromEvent`: the files of a drop, pick or paste, or the items of a drag. */
export async function readFilesWithPaths(
  source: DropEvent | FileSystemFileHandle[],
): Promise<Array<File | DataTransferItem>> {
  if (Array.isArray(source)) return labelAll(await Promise.all(source.map((handle) => handle.getFile())))
  const event: FileEvent = source
  const transfer = transferOf(event)
  if (!transfer) return labelAll((event.target as HTMLInputElement).files)

  const items = fileItemsOf(event)
  let files: File[]
  if (!event.dataTransfer) {
    const pasted = items.flatMap((item) => item.getAsFile() ?? [])
    files = labelAll(pasted.length > 0 ? pasted : transfer.files)
  } else if (source.type?.startsWith('drag')) {
    return transfer.items ? items : labelAll(transfer.files)
  } else {
    files = items.length > 0 ? (await Promise.all(items.map(readDroppedItem))).flat() : labelAll(transfer.files)
  }
  return files.filter(({ name }) => !IGNORED_NAMES.includes(name))
}
