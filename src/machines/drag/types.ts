import type { Accept } from '../../utils/accept'
import type { FileLike } from '../../utils/mimeType'

export type DragVerdict = 'accept' | 'reject' | 'unknown'

export interface DraggedItem extends FileLike {
  kind?: string
}

export interface Drag {
  items: DraggedItem[]
  accept?: Accept
  /** How many more files the zone can take. */
  room: number
}

export type DragEvent = { type: 'enter' } | { type: 'identify'; drag: Drag } | { type: 'leave' }
