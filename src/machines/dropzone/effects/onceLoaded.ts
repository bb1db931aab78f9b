import { report } from '../../../utils/callApp'
import type { DropzoneActor } from '../types'
import type { Service } from './whileOptionIsOn'

/** Runs a service whose code is on its way. If that fails to load, the error is reported and the uploads go on. */
export function onceLoaded(loading: Promise<Service>, dropzone: DropzoneActor): () => void {
  let isStopped = false
  let stop: (() => void) | undefined
  loading.then((service) => {
    if (!isStopped) stop = service(dropzone)
  }, report)
  return () => {
    isStopped = true
    stop?.()
  }
}
