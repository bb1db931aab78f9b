export type Middleware = <TArgs extends { request: unknown }, TResult>(
  next: (args: TArgs) => TResult,
) => (args: TArgs) => TResult

/** A middleware of the SDK that changes a request's headers. */
export function editHeaders(edit: (headers: Record<string, string>) => void): Middleware {
  return (next) => (args) => {
    edit((args.request as { headers: Record<string, string> }).headers)
    return next(args)
  }
}
