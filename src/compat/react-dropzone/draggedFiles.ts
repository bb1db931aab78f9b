import type { TrackedDrag } from '../../hooks/useTrackedDrag'
import type { SortFiles } from '../../hooks/useZoneCore'
import type { Drag } from '../../machines/drag/types'
import { reword, translateRejections } from './errors'
import type { Settings } from './settings'
import type { DragFileRejection, DropzoneState } from './types'

type Dragged = DragFileRejection['file']
type DragFlags = 'isDragActive' | 'isDragAccept' | 'isDragReject' | 'isDragUnknown' | 'dragFileRejections'

const NO_REJECTIONS: DragFileRejection[] = []

/** Kept by the chart's list of items, so that they change in the same render as its verdict. */
const rejectionsByItems = new WeakMap<Drag['items'], DragFileRejection[]>()

/**
 * Our rules leave open what a drag hides, and react-dropzone takes a side: an item goes by its type alone, and one with
 * no type passes. So the rules get a file with a name that matches nothing, or with a name and type that match.
 */
function standInFor(item: Dragged, [firstPattern = '']: string[]): File {
  if ('name' in item) return item
  const file = item.type
    ? new File([], 'unnamed', { type: item.type })
    : new File([], firstPattern, { type: firstPattern })
  // Only a test's item has a size. NaN breaks no limit.
  return Object.defineProperty(file, 'size', { value: 'size' in item ? item.size : NaN })
}

/** Gives the drag chart what it needs for its verdict, and has the rules say what is wrong with each item. */
export function weighDrag(dragged: Dragged[], settings: Settings, sortFiles: SortFiles): Drag {
  const accept = settings.patterns.forDrags
  const items = dragged.map((item) => standInFor(item, accept))
  const originals = new Map(items.map((standIn, index) => [standIn, dragged[index]!]))
  sortFiles(items, { ...settings.limits, accept }, ({ rejected }) => {
    const rejections = translateRejections(rejected, accept).map((rejection) => {
      const file = originals.get(rejection.file)!
      return { file, errors: reword(rejection, file instanceof File ? settings.getErrorMessage : undefined) }
    })
    rejectionsByItems.set(items, rejections)
  })
  return { items, accept, room: settings.limits.maxFiles }
}

export function dragFlagsOf({ verdict, items }: TrackedDrag, { validator }: Settings): Pick<DropzoneState, DragFlags> {
  const dragFileRejections = (verdict && rejectionsByItems.get(items)) ?? NO_REJECTIONS
  // The chart knows no sizes, which a `getFilesFromEvent` may give.
  const isDragReject = verdict === 'reject' || dragFileRejections.length > 0
  const passes = verdict === 'accept' && !isDragReject && items.length > 0
  return {
    isDragActive: verdict !== undefined,
    isDragAccept: passes && !validator,
    isDragUnknown: passes && Boolean(validator),
    isDragReject,
    dragFileRejections,
  }
}
