/** Stays synchronous where the value is. */
export function whenReady<T>(value: T | Promise<T>, next: (value: T) => void): void {
  if (value instanceof Promise) void value.then(next)
  else next(value)
}
