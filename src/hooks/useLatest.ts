import { useInsertionEffect, useRef } from 'react'

/** The value of the last committed render, for handlers that outlive it. It is current before any other effect runs. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value)
  useInsertionEffect(() => {
    latest.current = value
  })
  return latest
}
