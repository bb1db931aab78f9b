import { beginsAsUtf8 } from '../../utils/beginsAsUtf8'

const SAMPLE_BYTES = 64 * 1024

/** A file that cannot be read is left for its PUT to report. */
async function mayBeUtf8(file: File): Promise<boolean> {
  try {
    return beginsAsUtf8(await file.slice(0, SAMPLE_BYTES).arrayBuffer())
  } catch {
    return true
  }
}

/** Tells the endpoint of a new file. The handler labels text as UTF-8, unless it hears that this is wrong. */
export async function announceFile(file: File, post: (json: object) => Promise<Response>): Promise<Response> {
  const { name, type, size } = file
  if (type.startsWith('text/') && !(await mayBeUtf8(file))) {
    const reply = await post({ name, type, size, utf8: false })
    // A backend that is older than this field may refuse any that it does not know.
    if (reply.status !== 400 && reply.status !== 422) return reply
  }
  return post({ name, type, size })
}
