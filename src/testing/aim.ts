// A driver may press "the" Retry button, or read "the" status. That is right for one row, and says nothing about several.
import type { AnyDriver, Buttons, ExpectedFile } from './driver'

export type RowFunction = keyof Buttons | 'readStatus' | 'showsRefusal' | 'check'

const warnedOf = new WeakSet<object>()

/** Calls the driver's function once more, to see whether it looks at the file's name. Warns once if it does not. */
export async function ignoresFile(
  driver: AnyDriver,
  name: RowFunction,
  file: File,
  expected?: ExpectedFile<string>,
): Promise<boolean> {
  let isNameRead = false
  const watched = Object.defineProperty(new File([], file.name, { type: file.type }), 'name', {
    get() {
      isNameRead = true
      return file.name
    },
  })
  try {
    await driver[name]!(watched, expected!)
  } catch {
    // The first call has shown what it throws.
  }
  if (isNameRead) return false
  if (!warnedOf.has(driver[name]!)) {
    warnedOf.add(driver[name]!)
    console.warn(
      `machine-dropzone: the driver's \`${name}\` does not find its row by \`file.name\`, so it is not checked with several files.`,
    )
  }
  return true
}
