import { isSystemFile, notePath } from './relativePath'

/** A change, drag or paste event, from React or from the DOM. */
export interface FileEvent {
  target: EventTarget | null
  dataTransfer?: DataTransfer | null
  clipboardData?: DataTransfer | null
  composedPath?: () => EventTarget[]
  nativeEvent?: Partial<Event>
}

export interface Gathered {
  files: File[]
  /** The paths of the files and folders that could not be read. */
  unreadable: string[]
  /** Pasted HTML shows a picture without holding its bytes. */
  hasLinkedPicture?: boolean
}

/** The event's files or, during a drag, when the browser still hides them, its items. */
export function getFilesFromEvent(event: FileEvent): Array<File | DataTransferItem> {
  const transfer = event.dataTransfer ?? event.clipboardData
  const { files, items } = (transfer ?? event.target ?? {}) as Partial<DataTransfer>
  return Array.from<File | DataTransferItem>((files?.length ? files : items) ?? [])
}

function readBatch(reader: FileSystemDirectoryReader): Promise<FileSystemEntry[]> {
  return new Promise((resolve, reject) => reader.readEntries(resolve, reject))
}

/** The files at or under an entry. A folder that fails part of the way, or is no longer wanted, gives those that were read. */
export async function readEntry(entry: FileSystemEntry, unreadable: string[], isWanted = () => true): Promise<File[]> {
  const path = entry.fullPath.slice(1)
  const children: File[][] = []
  try {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
      notePath(file, path)
      return [file]
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    // Chromium lists at most 100 entries a call; an empty batch marks the end.
    let batch = await readBatch(reader)
    while (batch.length > 0 && isWanted()) {
      const found = await Promise.all(batch.map((child) => readEntry(child, unreadable, isWanted)))
      for (const files of found) children.push(files)
      batch = await readBatch(reader)
    }
    if (batch.length > 0) unreadable.push(path)
  } catch {
    unreadable.push(path)
  }
  return children.flat()
}

/** Gathers an event's files, with those inside folders. Synchronous unless a folder was dropped or pasted. */
export function readFiles(event: FileEvent, isWanted?: () => boolean): Gathered | Promise<Gathered> {
  const unreadable: string[] = []
  const gather = (found: Array<File | DataTransferItem | null>): Gathered => ({
    files: found
      .map((item) => (item && 'kind' in item ? item.getAsFile?.() : item))
      .filter((file): file is File => file != null && !isSystemFile(file)),
    unreadable,
  })
  // Items go blank once the event has been handled, so everything is taken from them before the first wait.
  const items = Array.from((event.dataTransfer ?? event.clipboardData)?.items ?? [])
  const entries = items.map((item) => item.webkitGetAsEntry?.())
  if (!entries.some((entry) => entry?.isDirectory)) return gather(getFilesFromEvent(event))
  return Promise.all(
    entries.map((entry, index) =>
      entry?.isDirectory ? readEntry(entry, unreadable, isWanted) : items[index]!.getAsFile(),
    ),
  ).then((found) => gather(found.flat()))
}

/** The element that an event is aimed at, also inside a web component. */
export function aimOf(event: FileEvent): Partial<HTMLElement> | null {
  return ((event.nativeEvent ?? event).composedPath?.()[0] ?? event.target) as Partial<HTMLElement> | null
}

export function isInTextField(event: FileEvent): boolean {
  return Boolean(aimOf(event)?.matches?.(':read-write'))
}

/** A test's drag may have `files` and no `types`. */
export function holdsFiles({ dataTransfer }: FileEvent): boolean {
  return Boolean(dataTransfer?.types?.length ? dataTransfer.types.includes('Files') : dataTransfer?.files?.length)
}

/** Whether a drag would put text into a field. */
export function isTextDrag(event: FileEvent): boolean {
  return isInTextField(event) && !holdsFiles(event)
}
