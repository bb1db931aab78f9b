/** An error that names the option or argument, and says what to do. */
export function optionError(name: string, fix: string): TypeError {
  return new TypeError(`machine-dropzone: \`${name}\` ${fix}.`)
}

export function check(isValid: unknown, name: string, fix: string): asserts isValid {
  if (!isValid) throw optionError(name, fix)
}

export function checkEndpoint(endpoint: unknown): void {
  check(typeof endpoint === 'string' && endpoint, 'endpoint', "must be your handler's URL, such as '/api/upload'")
}

/**
 * By shape, since a file from another frame is no instance of this frame's File. It does not read `size`, which would
 * ask the disk about every file in one task.
 */
export function isFile(value: unknown): value is File {
  return 'size' in Object(value) && 'slice' in Object(value)
}

export function checkFiles(files: readonly unknown[], name: string): void {
  const fix =
    "takes an array of File objects, such as `new File(['text'], 'a.txt')`. " +
    'For files that are already on the server, use `storedFiles`'
  check(Array.isArray(files) && files.every(isFile), name, fix)
}

/** Takes an array, a FileList, any other iterable, or a single file. */
export function toFileArray(files: ArrayLike<File> | Iterable<File> | File): File[] {
  return isFile(files) ? [files] : Array.from(files)
}
