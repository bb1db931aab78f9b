import { checkEndpoint } from '../../utils/check'
import type { EndpointResult } from '../../utils/endpointProtocol'
import type { ResumableAdapter } from '../adapter'
import { createAdapter } from './createAdapter'
import type { EndpointOptions } from './options'

export type { EndpointResult } from '../../utils/endpointProtocol'
export type { EndpointOptions } from './options'

/** As much of `createUploadHandler`'s result as the types are read from. */
interface TypedHandler {
  readonly '~types'?: { data: unknown; reply: unknown }
}

type TypesOf<THandler extends TypedHandler> = NonNullable<THandler['~types']>

/** Uploads to `createUploadHandler`. Give it `typeof` your handler, and it knows the types of `data` and the reply. */
export function endpointAdapter<THandler extends TypedHandler = TypedHandler>(
  options: EndpointOptions,
): ResumableAdapter<EndpointResult<TypesOf<THandler>['reply']>, TypesOf<THandler>['data']> {
  checkEndpoint(options?.endpoint)
  return createAdapter(options)
}
