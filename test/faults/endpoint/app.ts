// The app's side of the run, as each of its processes builds it.
import { randomUUID } from 'node:crypto'
import { S3Client } from '@aws-sdk/client-s3'
import { createUploadHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { hashOf } from '../../storage/content'
import { append } from './journal'
import type { Place } from './storage'

export interface AppSetup {
  place: Place
  journal: string
}

interface AppOptions {
  /** Runs in `onComplete`, once the call is in the journal. */
  afterCall?: () => void
  /** What to add to `Date.now()` for the time that S3 has. */
  systemClockOffset?: number
}

function storageAt(place: Place, systemClockOffset: number) {
  if ('directory' in place) return diskStorage(place)
  const client = new S3Client({ ...place.settings, forcePathStyle: true, defaultsMode: 'legacy', systemClockOffset })
  return s3Storage({ client, bucket: place.bucket })
}

export function createApp({ place, journal }: AppSetup, { afterCall, systemClockOffset = 0 }: AppOptions) {
  return createUploadHandler({
    storage: storageAt(place, systemClockOffset),
    maxBytes: 2 ** 30,
    authorize: () => 'tester',
    async onComplete({ id, name, stream }) {
      const call = randomUUID()
      append(journal, { event: 'onComplete', pid: process.pid, call, id, name, sha256: await hashOf(stream()) })
      afterCall?.()
      return { call }
    },
  })
}
