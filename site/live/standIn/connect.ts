import { displayName, formatFileSize } from 'machine-dropzone'
import { createStandIn } from './server'
import { slowNetworkTo } from './slowNetwork'

const listeners = new Set<(status: string) => void>()
let status = ''
let stop: (() => void) | undefined

function start(): () => void {
  let count = 0
  status = 'Nothing is stored yet.'
  const standIn = createStandIn(({ name, size }) => {
    const others = ++count > 1 ? `, and ${count - 1} more from this page` : ''
    status = `Stored: ${displayName(name)} (${formatFileSize(size)})${others}.`
    for (const listener of listeners) listener(status)
  })
  const realRequest = XMLHttpRequest
  globalThis.XMLHttpRequest = slowNetworkTo(standIn)
  return () => {
    globalThis.XMLHttpRequest = realRequest
    standIn.close()
  }
}

/** The examples of a page share one stand-in. It forgets their files once the last of them has disconnected. */
export function connectToStandIn(onStatus: (status: string) => void): () => void {
  if (listeners.size === 0) stop = start()
  listeners.add(onStatus)
  onStatus(status)
  return () => {
    listeners.delete(onStatus)
    if (listeners.size === 0) stop?.()
  }
}
