/** `persistFiles` keeps a file in pieces. Records wait while one is written, so it is what a disk takes in a moment. */
export const PIECE_BYTES = 8 * 2 ** 20

/** An empty file has one too. */
export const countPieces = ({ size }: Blob): number => Math.max(1, Math.ceil(size / PIECE_BYTES))

/** The last byte of each piece, since any one may be lost. */
async function readEnds(file: Blob): Promise<void> {
  for (let index = 1; index <= countPieces(file); index++) {
    const end = Math.min(index * PIECE_BYTES, file.size)
    const slice = file.slice(end - 1, end)
    // Firefox reads a file that has changed, and gives what is left of it.
    if ((await slice.arrayBuffer()).byteLength < slice.size) throw new RangeError('The file has become shorter.')
    // An app's test may give a small file any `size`.
    if (slice.size === 0) return
  }
}

/** While WebKit follows a link, even to a download, it reads no blob at all. That says nothing about this file. */
async function failsAlone(file: Blob): Promise<boolean> {
  const [own, other] = await Promise.allSettled([readEnds(file), readEnds(new Blob(['.']))])
  return own.status === 'rejected' && other.status === 'fulfilled'
}

/** Rejects if the file has been changed, moved or deleted. */
export async function checkReadable(file: Blob): Promise<void> {
  try {
    await readEnds(file)
  } catch (error) {
    if (Object(error).name !== 'NotReadableError' || (await failsAlone(file))) throw error
  }
}
