// How a kept file is stored, as docs/reference/reloads.md describes it: in pieces, beside its record.
import { promisifyRequest } from 'idb-keyval'
import { checkReadable, PIECE_BYTES } from '../utils/checkReadable'
import type { Database } from './database'

/** A page that knows only version 1 leaves an entry of a later version alone. */
const VERSION = 2

/** Stored under the key `[id, index]`. Each says what file it is of, since the record may be of an earlier pick. */
interface Piece extends Pick<File, 'name' | 'type' | 'size' | 'lastModified'> {
  version: typeof VERSION
  bytes: Blob
}

/** An array sorts after any number. */
export const piecesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []])

const sliceAt = (file: Blob, index: number): Blob => file.slice(index * PIECE_BYTES, (index + 1) * PIECE_BYTES)

/** The bytes are read, since for a slice WebKit stores the whole file, and a private window only where the file is. */
export async function cutPiece(file: File, index: number): Promise<Piece> {
  const { name, type, size, lastModified } = file
  const bytes = new Blob([await sliceAt(file, index).arrayBuffer()])
  return { version: VERSION, name, type, size, lastModified, bytes }
}

function isPiece(value: unknown): value is Piece {
  const { version, name, bytes }: Partial<Piece> = Object(value)
  return version === VERSION && typeof name === 'string' && bytes instanceof Blob
}

/** An earlier release stored slices. WebKit gives the whole file for each, which only a new blob's `size` shows. */
function bytesOf({ bytes, size }: Piece, index: number): Blob {
  const stored = new Blob([bytes])
  return stored.size === size ? sliceAt(stored, index) : stored
}

/** The file, if all of it is there. The bytes stay on disk. */
function joinPieces(pieces: unknown[]): File | undefined {
  if (!pieces.every(isPiece) || !pieces[0]) return undefined
  const { name, type, size, lastModified } = pieces[0]
  const file = new File(pieces.map(bytesOf), name, { type, lastModified })
  return file.size === size ? file : undefined
}

/** The ids of the files that have pieces among these entries. */
export function idsWithPieces(entries: [IDBValidKey, unknown][]): Set<string> {
  const isOfThisVersion = (value: unknown): boolean => Object(value).version === VERSION
  return new Set(
    entries.flatMap(([key, value]) => (Array.isArray(key) && isOfThisVersion(value) ? String(key[0]) : [])),
  )
}

/** A browser that stored no copy, but only where the file was, has lost it if it has since been changed or moved. */
const isReadable = (file: Blob): Promise<boolean> =>
  checkReadable(file).then(
    () => true,
    () => false,
  )

/** Each of these files that has any pieces. One that is not whole, or cannot be read, is `undefined`. */
export async function readFiles(database: Database, ids: string[]): Promise<Map<string, File | undefined>> {
  const readPieces = (store: IDBObjectStore): Promise<unknown[][]> =>
    Promise.all(ids.map((id) => promisifyRequest(store.getAll(piecesOf(id)))))
  const stored = ids.length > 0 ? await database.transact('readonly', readPieces).catch(() => []) : []
  async function check(id: string, pieces: unknown[]): Promise<[string, File | undefined]> {
    const file = joinPieces(pieces)
    return [id, file && (await isReadable(file)) ? file : undefined]
  }
  return new Map(await Promise.all(stored.flatMap((pieces, index) => (pieces[0] ? check(ids[index]!, pieces) : []))))
}
