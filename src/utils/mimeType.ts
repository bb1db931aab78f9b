import { KNOWN_TYPES } from './knownTypes'

/** A file, or an item being dragged, whose name the browser hides. */
export interface FileLike {
  name?: string
  type: string
}

export type MediaKind = 'image' | 'audio' | 'video'

/** Types that say too little without the name. Windows gives CSV the type of Excel, and RTF that of Word. */
const VAGUE_SUBTYPES = ['/octet-stream', '/x-moz-file', '/vnd.ms-excel', '/msword']

let typesByName: Map<string, string> | undefined

function indexKnownTypes(): Map<string, string> {
  const index = new Map<string, string>()
  for (const [type, otherNames] of Object.entries(KNOWN_TYPES)) {
    const subtype = type.slice(type.indexOf('/') + 1)
    for (const name of [subtype, ...otherNames]) if (!index.has(name)) index.set(name, type)
  }
  return index
}

function lookUp(extensionOrAlias: string): string | undefined {
  typesByName ??= indexKnownTypes()
  return typesByName.get(extensionOrAlias)
}

/** A type or rule in lower case, without spaces and parameters. */
export function essenceOf(type: string): string {
  return type.replace(/;.*/, '').trim().toLowerCase()
}

export function isVagueType(type: string): boolean {
  return type === '' || VAGUE_SUBTYPES.some((subtype) => type.endsWith(subtype))
}

function extensionOf({ name = '' }: FileLike): string {
  return /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? ''
}

/** The standard name of a file's type, from its extension where the platform gave none or a vague one. */
export function mimeTypeOf(file: FileLike): string {
  const type = essenceOf(file.type)
  return lookUp(isVagueType(type) ? extensionOf(file) : type) ?? type
}

/** Which of these kinds the file is, if any. */
export function mediaKindOf(file: FileLike, kinds: readonly MediaKind[]): MediaKind | undefined {
  if (kinds.length === 0) return undefined
  const type = mimeTypeOf(file)
  return kinds.find((kind) => type.startsWith(kind))
}
