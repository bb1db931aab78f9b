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

/** What the endpoint is told of a new file. The handler labels text as UTF-8, unless it hears that this is wrong. */
export async function describeFile(file: File): Promise<object> {
  const { name, type, size } = file
  const isOtherEncoding = type.startsWith('text/') && !(await beginsAsUtf8(file))
  return { name, type, size, ...(isOtherEncoding && { utf8: false }) }
}
