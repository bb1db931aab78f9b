/** The server has judged the file itself as too large, of the wrong type, or invalid. Another try gets the same reply. */
export function wasRefused(error: unknown): boolean {
  return [413, 415, 422].includes(Object(error).status)
}
