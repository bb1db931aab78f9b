import type { Editor } from '../options/editing'
import { mediaKindOf } from '../utils/mimeType'
import { loadsMedia } from '../utils/simulatedDom'
import { resolveEditorOptions, type ImageEditorOptions } from './options'
import { sessionOf } from './sessions'
import { ZoneSlot } from './ZoneSlot'

const takes = (file: File): boolean => mediaKindOf(file, ['image']) !== undefined

/**
 * For the `editor` option: the person crops, zooms and rotates each picture before it is uploaded. It holds no state,
 * so it may be called in every render.
 */
export function imageEditor(given: ImageEditorOptions = {}): Editor {
  const options = resolveEditorOptions(given)
  return {
    takes,
    View: ZoneSlot,
    open({ input: { file, parent, maxBytes }, send }) {
      if (loadsMedia()) return sessionOf(parent).add({ file, maxBytes, options, send })
      // A server or jsdom can show no picture.
      send({ type: 'edit_skipped' })
      return () => {}
    },
  }
}
