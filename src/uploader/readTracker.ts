import { createActor, type Actor } from 'xstate'
import { readingMachine } from '../machines/reading/readingMachine'
import { report } from '../utils/callApp'

/** Tells the reading chart of one zone's reads. */
export interface ReadTracker {
  actor: Actor<typeof readingMachine>
  /** The zone is reading until this has succeeded or failed. */
  during: <T>(read: Promise<T>) => Promise<T>
  /** Hands the result over before the read ends, so that the zone never looks idle in between. */
  whenRead: <T>(read: T | Promise<T>, deliver: (result: T) => void) => void
}

export function createReadTracker(): ReadTracker {
  const actor = createActor(readingMachine).start()
  const during: ReadTracker['during'] = (read) => {
    actor.send({ type: 'read_began' })
    return read.finally(() => actor.send({ type: 'read_ended' }))
  }
  return {
    actor,
    during,
    whenRead(read, deliver) {
      if (read instanceof Promise) during(read.then(deliver)).catch(report)
      else deliver(read)
    },
  }
}
