import type { Answer } from '../support/uploadServer'

/** Replies with a 2xx status that do not say that the file is stored. */
export const emptySuccesses: Answer[] = [
  { headers: { 'Content-Type': 'text/html' }, body: '<!doctype html><title>Sign in</title>' },
  { status: 204, body: '' },
  { body: { error: 'The disk is full' } },
]

/** As the demo's server answers. */
export const receipt = (id: string, size = 335): Answer => ({ body: { id, name: id, size, sha256: '' } })

/** A verdict on the file itself, which another try cannot change. */
export const tooDark = {
  status: 422,
  headers: { 'Content-Type': 'application/json' },
  body: '{"message":"The scan is too dark"}',
}
