import type { Subscription } from 'xstate'
import { inspectDropzone } from '../../inspection'
import type { DropzoneSnapshot } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** Attaches the `inspect` option for as long as it is set. */
export const feedInspector: DropzoneEffect = dropzoneEffect(({ owner: dropzone }) => {
  let inspection: Subscription | undefined

  function follow({ context }: DropzoneSnapshot): void {
    if (context.options?.inspect) inspection ??= inspectDropzone(dropzone)
    else if (inspection) {
      inspection.unsubscribe()
      inspection = undefined
    }
  }

  follow(dropzone.getSnapshot())
  const subscription = dropzone.subscribe({ next: follow, error() {} })
  // The inspection ends by itself, once it has passed on the dropzone's last snapshot.
  return () => subscription.unsubscribe()
})
