import { mimeTypeOf } from './mimeType'

export interface ReadFileOptions {
  /** Stops the read, which then rejects with the signal's reason. */
  signal?: AbortSignal
  /**
   * The encoding of text that has no byte-order mark, such as `'windows-1252'`.
   * @default 'utf-8'
   */
  encoding?: string
}

const TOO_LARGE = 'The file is too large to read at once.'
/** Chromium has no buffer longer than this, and blames the file's permissions when it needs one. */
const LONGEST_BUFFER = 2 ** 31 - 2 ** 21
/** In bytes. Anything longer than a byte-order mark holds some text. */
const LONGEST_MARK = 3

function explain(error: DOMException, file: Blob): Error {
  const isTooLarge = error.name === 'NotReadableError' && file.size > LONGEST_BUFFER
  return isTooLarge ? new RangeError(TOO_LARGE, { cause: error }) : error
}

function read(
  file: Blob,
  method: 'readAsDataURL' | 'readAsArrayBuffer',
  signal: AbortSignal | undefined,
): Promise<string | ArrayBuffer> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw signal.reason
    const reader = new FileReader()
    const abort = (): void => reader.abort()
    reader.onloadend = () => {
      signal?.removeEventListener('abort', abort)
      if (signal?.aborted) reject(signal.reason)
      else if (reader.error) reject(explain(reader.error, file))
      // Chromium reports no error for a result that is longer than a string can be.
      else if (!reader.result) reject(new RangeError(TOO_LARGE))
      else resolve(reader.result)
    }
    reader[method](file)
    signal?.addEventListener('abort', abort)
  })
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  // With two zeros it marks UTF-32, which browsers cannot decode.
  if (first === 0xff && second === 0xfe && (third !== 0 || fourth !== 0)) return 'utf-16le'
  return undefined
}

/** Strict, because text in another encoding would otherwise come out garbled without a word. */
function decode(bytes: Uint8Array, fallback: string): string {
  const decoder = new TextDecoder(markedEncoding(bytes) ?? fallback, { fatal: true })
  const refusal = `The file is not ${decoder.encoding.toUpperCase()} text. Save it as UTF-8, or choose its encoding.`
  // UTF-16 with no mark often passes as valid, but has a zero among its first bytes.
  if (!decoder.encoding.startsWith('utf-16') && bytes.subarray(0, 2).includes(0)) throw new TypeError(refusal)
  try {
    const text = decoder.decode(bytes)
    // Here too, Chromium gives nothing in place of a string that would be too long.
    if (text === '' && bytes.length > LONGEST_MARK) throw new RangeError(TOO_LARGE)
    return text
  } catch (cause) {
    throw cause instanceof Error && cause.name !== 'TypeError' ? cause : new TypeError(refusal, { cause })
  }
}

/** Reads a file in the browser. Text follows its byte-order mark, and is refused if it does not fit its encoding. */
export function readFile(file: Blob, as: 'text' | 'dataUrl', options?: ReadFileOptions): Promise<string>
export function readFile(file: Blob, as: 'arrayBuffer', options?: ReadFileOptions): Promise<ArrayBuffer>
export function readFile(
  file: Blob,
  as: 'text' | 'dataUrl' | 'arrayBuffer',
  options?: ReadFileOptions,
): Promise<string | ArrayBuffer>
export async function readFile(
  file: Blob,
  as: string,
  { signal, encoding = 'utf-8' }: ReadFileOptions = {},
): Promise<string | ArrayBuffer> {
  if (as === 'dataUrl') return read(file.slice(0, file.size, mimeTypeOf(file)), 'readAsDataURL', signal)
  if (as !== 'text' && as !== 'arrayBuffer') {
    throw new TypeError(`machine-dropzone: \`readFile\` reads 'text', 'dataUrl' or 'arrayBuffer', not '${as}'.`)
  }
  const buffer = (await read(file, 'readAsArrayBuffer', signal)) as ArrayBuffer
  return as === 'text' ? decode(new Uint8Array(buffer), encoding) : buffer
}
