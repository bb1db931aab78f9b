/** Decoded as a stream, since the sample may end within a character. */
export function beginsAsUtf8(sample: BufferSource): boolean {
  return !new TextDecoder().decode(sample, { stream: true }).includes('\ufffd')
}
