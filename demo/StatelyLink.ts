import { createBrowserInspector } from '@statelyai/inspect'
import type { InspectionEvent } from 'xstate'

/** `?inspector=/path` names a page of this site to open in place of Stately's. */
function inspectorUrl(): string {
  const path = new URLSearchParams(location.search).get('inspector')
  return path === null ? 'https://stately.ai/inspect' : `${location.origin}/${path.replace(/^\//, '')}`
}

/** Passes inspection events on to Stately's inspector, which is opened only when the visitor asks for it. */
export class StatelyLink {
  /** An inspector that opens later must first be told of the actors. */
  readonly #introductions = new Map<object, InspectionEvent>()
  #inspector: ReturnType<typeof createBrowserInspector> | undefined

  inspect(event: InspectionEvent): void {
    this.#inspector?.inspect.next?.(event)
    if (event.type === '@xstate.actor') this.#introductions.set(event.actorRef, event)
    if (event.type === '@xstate.snapshot' && event.snapshot.status !== 'active')
      this.#introductions.delete(event.actorRef)
  }

  open(): void {
    // Or the earlier one would send its events again when the window reconnects.
    if (this.#inspector) this.#inspector.adapter.targetWindow = null
    this.#inspector = createBrowserInspector({
      url: inspectorUrl(),
      maxDeferredEvents: this.#introductions.size + 1000,
    })
    for (const introduction of this.#introductions.values()) this.#inspector.inspect.next?.(introduction)
  }
}
