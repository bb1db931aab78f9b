import type { ResumableContext } from '../transports/adapter'

/** An adapter, as one attempt calls it. */
export type Send = (file: File, context: ResumableContext) => Promise<unknown>

/** By a file's actor: what chooses the adapter of each attempt. Only the devtools set one, to fail or stall a request. */
export const interceptors: WeakMap<object, (adapter: Send) => Send> = new WeakMap()
