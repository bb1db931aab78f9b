import { callApp } from '../utils/callApp'
import type { DropzoneActor, Emitted } from '../machines/dropzone/types'
import { mergeMeta } from '../files/fileWithMeta'
import type { CreateUploaderOptions } from '../options/types'
import { filesIn, filesOf } from './selectors'

export type Listeners = { [Type in Emitted['type']]?: (event: Extract<Emitted, { type: Type }>) => void }

type Callbacks = Pick<CreateUploaderOptions, 'onChangeStatus' | 'onAllComplete'>

/** Listens to what the dropzone emits. What a listener throws is reported. Returns the function that stops it. */
export function listen(dropzone: DropzoneActor, listeners: Listeners): () => void {
  const subscriptions = Object.entries(listeners).map(([type, listener]) =>
    dropzone.on(type as Emitted['type'], (event) => callApp(() => (listener as (event: Emitted) => void)(event))),
  )
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe()
  }
}

/** Listeners that call the callbacks that `current` gives at the time. */
export function callbackListeners(dropzone: DropzoneActor, current: () => Callbacks): Listeners {
  return {
    status({ file, status, rows }) {
      const result = current().onChangeStatus?.(file, status, rows ? filesIn(rows) : filesOf(dropzone.getSnapshot()))
      mergeMeta(file.actorRef!, result)
    },
    all_complete: () => current().onAllComplete?.(),
  }
}
