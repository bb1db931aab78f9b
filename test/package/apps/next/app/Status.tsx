'use client'

import { useSyncExternalStore } from 'react'

const subscribe = () => () => {}

export function Status({ status }: { status?: string }) {
  const stage = useSyncExternalStore(
    subscribe,
    () => 'hydrated',
    () => 'server',
  )
  return <p id="status">{status ?? stage}</p>
}
