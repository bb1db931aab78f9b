const WINDOW = 256 * 1024

/** Reads a file through a window, so that a walk over its parts neither holds it whole nor asks the disk for each. */
export class Bytes {
  readonly size: number
  readonly #file: Blob
  #start = 0
  #window = new Uint8Array()

  constructor(file: Blob) {
    this.#file = file
    this.size = file.size
  }

  /** At least `length` bytes, unless the file ends first, and often more. */
  async from(at: number, length: number): Promise<Uint8Array> {
    if (at < this.#start || Math.min(at + length, this.size) > this.#start + this.#window.length) {
      this.#window = new Uint8Array(await this.#file.slice(at, at + Math.max(length, WINDOW)).arrayBuffer())
      this.#start = at
    }
    return this.#window.subarray(at - this.#start)
  }

  /** One character for each byte. */
  async text(at: number, length: number): Promise<string> {
    return String.fromCharCode(...(await this.from(at, length)).subarray(0, length))
  }

  /** An unsigned number of `length` bytes. It throws past the end of the file. */
  async number(at: number, length: number, isLittleEndian = false): Promise<number> {
    if (at + length > this.size) throw new RangeError('The file is cut off.')
    const digits = (await this.from(at, length)).slice(0, length)
    return (isLittleEndian ? digits.reverse() : digits).reduce((sum, digit) => sum * 256 + digit, 0)
  }
}
