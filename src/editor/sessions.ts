import { Session } from './Session'

const sessions = new WeakMap<object, Session>()
/** File actors that have no dropzone share one line. */
const NO_DROPZONE = {}

/** By dropzone and not by editor, since an app may make a new editor in each render. */
export function sessionOf(dropzone: object = NO_DROPZONE): Session {
  if (!sessions.has(dropzone)) sessions.set(dropzone, new Session())
  return sessions.get(dropzone)!
}
