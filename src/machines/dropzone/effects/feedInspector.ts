import { inspectDropzone } from '../../../inspection/feed'
import { allEntries } from '../list'
import { during, type DropzoneEffect } from './dropzoneEffect'

export const feedInspector: DropzoneEffect = during(
  ({ options }) => options.inspect,
  (dropzone) => {
    const files = allEntries(dropzone.getSnapshot().context.list).map(({ actorRef }) => actorRef)
    return inspectDropzone(dropzone, files)
  },
)
