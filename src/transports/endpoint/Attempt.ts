import type { InternalContext } from '../adapter'
import type { EndpointOptions } from './options'

/** One try at one file. */
export interface Attempt {
  options: EndpointOptions
  file: File
  context: InternalContext
  /** What the handler is told of the file. */
  description: { token: string; name: string; type: string; size: number; relativePath?: string; data?: unknown }
}
