/** Shows an error as an uncaught one, without unwinding the caller. */
export function report(error: unknown): void {
  if (typeof reportError === 'function') reportError(error)
  else console.error(error)
}

/** Runs the app's code, so that a throw there is reported and stops nothing here. */
export function callApp<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch (error) {
    report(error)
    return undefined
  }
}
