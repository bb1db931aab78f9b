const SAMPLE_BYTES = 64 * 1024

/** A file that cannot be read is left for its PUT to report. */
async function beginsAsUtf8(file: File): Promise<boolean> {
  try {
    const sample = await file.slice(0, SAMPLE_BYTES).arrayBuffer()
    // As a stream, since the sample may end within a character.
    return !new TextDecoder().decode(sample, { stream: true }).includes('\ufffd')
  } catch {
    return true
  }
}

/** Tells the endpoint of a new file. The handler labels text as UTF-8, unless it hears that this is wrong. */
export async function announceFile(file: File, post: (json: object) => Promise<Response>): Promise<Response> {
  const { name, type, size } = file
  if (type.startsWith('text/') && !(await beginsAsUtf8(file))) {
    const reply = await post({ name, type, size, utf8: false })
    // A backend that is older than this field may refuse any that it does not know.
    if (reply.status !== 400 && reply.status !== 422) return reply
  }
  return post({ name, type, size })
}
