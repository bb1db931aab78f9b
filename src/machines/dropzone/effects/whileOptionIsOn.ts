import type { Settings } from '../../../options/settings'
import type { DropzoneActor, DropzoneSnapshot } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** Begins some work for a dropzone, and returns the function that ends it. */
export type Service = (dropzone: DropzoneActor) => (() => void) | undefined

/** An effect that runs the service only while the option is on, since a render may set it or take it away. */
export function whileOptionIsOn(
  name: keyof Settings,
  service: Service,
  isOn: (value: unknown) => boolean = Boolean,
): DropzoneEffect {
  return dropzoneEffect(({ owner: dropzone }) => {
    let stop: (() => void) | undefined

    function follow({ context }: DropzoneSnapshot): void {
      if (isOn(context.options?.[name])) stop ??= service(dropzone)
      else {
        stop?.()
        stop = undefined
      }
    }

    follow(dropzone.getSnapshot())
    const subscription = dropzone.subscribe({ next: follow, error() {} })
    return () => {
      subscription.unsubscribe()
      stop?.()
    }
  })
}
