import { report } from '../../../utils/callApp'
import { effect, forgetsInput, type Effect } from '../../effect'
import type { DropzoneActor, DropzoneContext, DropzoneEvent } from '../types'

export type DropzoneEffect = Effect<DropzoneActor | undefined>

/** Begins some work for a dropzone, and returns the function that ends it. */
export type Service = (dropzone: DropzoneActor, send: (event: DropzoneEvent) => void) => (() => void) | void

export function dropzoneEffect(service: Service): DropzoneEffect {
  return forgetsInput(
    effect<DropzoneActor | undefined, DropzoneEvent>(({ input, send }) => input && service(input, send)),
  )
}

/** Runs the service only while the condition holds. A render may set an option, or take it away. */
export function during(holds: (context: DropzoneContext) => unknown, service: Service): DropzoneEffect {
  return dropzoneEffect((dropzone, send) => {
    let running: { stop: ReturnType<Service> } | undefined

    function follow({ context }: { context: DropzoneContext }): void {
      if (holds(context)) running ??= { stop: service(dropzone, send) }
      else {
        running?.stop?.()
        running = undefined
      }
    }

    follow(dropzone.getSnapshot())
    // The dropzone's own subscribers hear of its errors.
    const subscription = dropzone.subscribe({ next: follow, error() {} })
    return () => {
      subscription.unsubscribe()
      running?.stop?.()
    }
  })
}

/** A service whose code is loaded when an option asks for it. If that fails, the app is told and the uploads go on. */
export function onDemand(option: string, load: () => Promise<Service>, ifMissing?: DropzoneEvent): Service {
  return (dropzone, send) => {
    let isStopped = false
    let stop: ReturnType<Service>
    load()
      .then((service) => {
        if (!isStopped) stop = service(dropzone, send)
      })
      .catch((cause: unknown) => {
        report(new Error(`machine-dropzone: the code for \`${option}\` could not be loaded: ${cause}`, { cause }))
        if (ifMissing) send(ifMissing)
      })
    return () => {
      isStopped = true
      stop?.()
    }
  }
}
