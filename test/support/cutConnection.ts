import type { Socket } from 'node:net'

/** Node cannot reset a socket that is already ending: its handle never closes, and the process spins at exit. */
export function cutConnection(socket: Socket | null): void {
  if (socket?.writableEnded) socket.destroy()
  else socket?.resetAndDestroy()
}
