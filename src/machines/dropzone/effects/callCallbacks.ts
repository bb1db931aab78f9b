import { fileWithMetaOf, mergeMeta } from '../../../files/fileWithMeta'
import type { FileWithMeta } from '../../../files/types'
import type { EngineOptions } from '../../../options/types'
import { callApp } from '../../../utils/callApp'
import { lazyArray } from '../../../utils/lazyArray'
import type { DropzoneActor, Emitted, List } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

export type Listeners = { [Type in Emitted['type']]?: (event: Extract<Emitted, { type: Type }>) => void }

type Callbacks = Pick<EngineOptions, 'onChangeStatus' | 'onAllComplete'>

/** A new array of the listed files. It costs nothing until it is read. */
export function filesIn({ rows }: List): FileWithMeta[] {
  const at = (index: number) => (index < rows.size ? fileWithMetaOf(rows.at(index)!) : undefined)
  return lazyArray({ length: rows.size, at, all: () => rows.values().map(fileWithMetaOf) })
}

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
    status({ file, status }) {
      const result = current().onChangeStatus?.(file, status, filesIn(dropzone.getSnapshot().context.list))
      mergeMeta(file.actorRef!, result)
    },
    all_complete: () => current().onAllComplete?.(),
  }
}

/** Makes listeners of the options `onChangeStatus` and `onAllComplete`. */
export const callCallbacks: DropzoneEffect = dropzoneEffect((dropzone) => {
  const options = () => dropzone.getSnapshot().context.options
  return listen(dropzone, callbackListeners(dropzone, options))
})
