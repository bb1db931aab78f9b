import { check, isFile } from '../../utils/check'
import { IS_DEVELOPMENT } from '../../utils/development'
import { randomId } from '../../utils/randomId'
import { relativePathOf } from '../../utils/relativePath'
import { publicJson } from '../../inspection/redaction'
import { resolveOptions, type Settings } from '../../options/settings'
import type { Arrival, ChildInput, FileContext, FileInput } from './types'

export function factsOf(file: File): Pick<FileContext, 'file' | 'name' | 'mimeType' | 'size'> {
  return { file, name: file.name ?? 'blob', mimeType: file.type, size: file.size }
}

/** A stored or unfinished file has a name and a size, but no content. */
function withArrival(context: FileContext, { stored, unfinished }: Arrival): FileContext {
  if (stored) return { ...context, stored, size: stored.size ?? 0, percent: 100 }
  if (!unfinished) return context
  const { size, percent, relativePath, checkpoint } = unfinished
  const error = { code: 'file-needed', message: 'Add this file again to continue' }
  return { ...context, isUnfinished: true, size, percent, furthest: percent, relativePath, checkpoint, error }
}

function standaloneInput(input: FileInput | undefined): Omit<ChildInput, 'parent'> & { parent?: undefined } {
  check(
    isFile(input?.file),
    'file',
    IS_DEVELOPMENT ? 'must be a File: the input of `fileMachine` is { file, options }' : 'must be a File',
  )
  if (IS_DEVELOPMENT) {
    check(!('parent' in input), 'parent', 'is set only by `dropzoneMachine`: listen to `status`, or use `onSnapshot`')
  }
  return { file: input.file, id: randomId(), options: resolveOptions(input.options ?? {}) }
}

function isChildInput(input: FileInput | undefined): input is ChildInput {
  return 'parent' in Object(input) && 'id' in Object(input)
}

export function createFileContext(given: FileInput | undefined): FileContext {
  const input = isChildInput(given) ? given : standaloneInput(given)
  const { file } = input
  const context: FileContext = {
    id: input.id,
    parent: input.parent,
    options: input.options,
    picked: file,
    file,
    name: file.name ?? 'blob',
    mimeType: file.type,
    size: file.size,
    relativePath: relativePathOf(file),
    percent: 0,
    error: input.refusal,
    startWhenReady: input.startWhenReady,
    failures: 0,
    retries: 0,
    toJSON: publicJson.toJSON,
  }
  return withArrival(context, input)
}

/**
 * The options as of now, for effects. A dropzone sends its files new options only when a guard would notice, since an
 * app that writes its callbacks inline has new ones on every render.
 */
export function currentOptions({ parent, options }: FileContext): Settings {
  return parent?.getSnapshot().context.options ?? options
}
