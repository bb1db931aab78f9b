// One file that all the processes append to, so it has the calls of `onComplete` and the kills in their order.
import { appendFileSync, readFileSync } from 'node:fs'

export interface Call {
  event: 'onComplete'
  pid: number
  /** Names this call. The page gets it as the reply. */
  call: string
  id: string
  name: string
  /** Of the bytes that the call could read. */
  sha256: string
}

export type Entry = Call | { event: 'killed'; pid: number }

export const append = (path: string, entry: Entry): void => appendFileSync(path, `${JSON.stringify(entry)}\n`)

export function readJournal(path: string): Entry[] {
  const lines = readFileSync(path, 'utf8').split('\n').filter(Boolean)
  return lines.map((line) => JSON.parse(line))
}
