import { roomFor } from '../../uploader/dragHandlers'
import { toPatterns, type Patterns } from './accept'
import { readFilesWithPaths } from './readFilesWithPaths'
import type { DropzoneOptions } from './types'

type Defaulted = 'multiple' | 'disabled' | 'preventDropOnDocument' | 'getFilesFromEvent' | 'onError'

/** The options with their defaults, and the rules among them in our words. */
export interface Settings extends Omit<DropzoneOptions, Defaulted>, Required<Pick<DropzoneOptions, Defaulted>> {
  patterns: Patterns
  limits: { minFileSize: number | undefined; maxFileSize: number | undefined; maxFiles: number }
}

/** As of the last render. */
export type LatestSettings = { readonly current: Settings & { isFileDialogActive: boolean } }

/** Programs write `validator: isStrict && check`. */
function withoutFalseCallbacks(options: DropzoneOptions): DropzoneOptions {
  const isFalseCallback = ([name, value]: [string, unknown]): boolean => !value && /^(on|get|validator)/.test(name)
  return Object.fromEntries(Object.entries(options).filter((entry) => !isFalseCallback(entry)))
}

/** A limit may come as text, from an attribute or the environment. */
const toBytes = (size: number | undefined): number | undefined => (size == null ? undefined : Number(size))

export function toSettings(given: DropzoneOptions): Settings {
  const options = withoutFalseCallbacks(given)
  const { multiple = true, disabled = false, preventDropOnDocument = true, maxFiles = 0 } = options
  return {
    ...options,
    multiple,
    disabled,
    preventDropOnDocument,
    getFilesFromEvent: options.getFilesFromEvent ?? readFilesWithPaths,
    onError: options.onError ?? ((error) => console.error(error)),
    patterns: toPatterns(options.accept),
    limits: {
      minFileSize: toBytes(options.minSize),
      maxFileSize: toBytes(options.maxSize),
      maxFiles: roomFor(multiple, maxFiles >= 1 ? Math.floor(maxFiles) : undefined),
    },
  }
}
