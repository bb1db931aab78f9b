import { accepts } from '../../utils/accept'
import { isVagueType, type FileLike } from '../../utils/mimeType'
import type { Drag, DraggedItem } from './types'

interface GuardArgs {
  context: Drag
}

const filesOf = ({ items }: Drag): DraggedItem[] => items.filter((item) => item.kind !== 'string')

export const guards = {
  holdsNoFile: ({ context }: GuardArgs): boolean => context.items.length > 0 && filesOf(context).length === 0,
  exceedsRoom: ({ context }: GuardArgs): boolean => Math.max(filesOf(context).length, 1) > context.room,
  holdsRefusedType: ({ context }: GuardArgs): boolean =>
    filesOf(context).some((file) => (file.name || !isVagueType(file.type)) && !accepts(file, context.accept)),
  holdsOnlyAcceptedTypes({ context }: GuardArgs): boolean {
    // Safari lists no items at all, which counts as one of no type.
    const files: FileLike[] = context.items.length > 0 ? filesOf(context) : [{ type: '' }]
    // An empty name matches no extension rule.
    return files.every(({ name = '', type }) => accepts({ name, type }, context.accept))
  },
}
