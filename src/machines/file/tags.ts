import type { AnyStateNode } from 'xstate'
import { fileMachine } from './fileMachine'
import type { FileState } from '../../files/types'
import type { FileTag } from './types'

const tagsByState = new Map<string, ReadonlySet<string>>()

function noteTags(node: AnyStateNode, inherited: string[]): void {
  const tags = [...inherited, ...node.tags]
  tagsByState.set(node.path.join('.'), new Set(tags))
  for (const child of Object.values(node.states)) noteTags(child, tags)
}

noteTags(fileMachine.root, [])

/** Like a snapshot's `hasTag`, for a state that a file has reported. */
export function hasTag(state: FileState, tag: FileTag): boolean {
  return tagsByState.get(state)?.has(tag) ?? false
}
