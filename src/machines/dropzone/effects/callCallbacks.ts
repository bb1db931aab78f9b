import { callbackListeners, listen } from '../../../uploader/listeners'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** Makes listeners of the options `onChangeStatus` and `onAllComplete`. */
export const callCallbacks: DropzoneEffect = dropzoneEffect(({ owner: dropzone }) => {
  const options = () => dropzone.getSnapshot().context.options
  return listen(dropzone, callbackListeners(dropzone, options))
})
