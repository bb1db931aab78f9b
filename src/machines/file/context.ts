import { redacted } from '../../inspection/redaction'
import { resolveOptions } from '../../options/settings'
import { check, isFile } from '../../utils/check'
import { randomId } from '../../utils/randomId'
import { relativePathOf } from '../../utils/relativePath'
import { rulesOf } from './rules'
import type { Arrival, ChildInput, FileContext, FileInput } from './types'

export function factsOf(file: File): Pick<FileContext, 'file' | 'name' | 'mimeType' | 'size'> {
  return { file, name: file.name ?? 'blob', mimeType: file.type, size: file.size }
}

/** A stored or unfinished file has a name and a size, but no content. */
function knownOf({ stored, unfinished }: Arrival): Partial<FileContext> {
  if (stored) return { stored, size: stored.size ?? 0, percent: 100 }
  if (!unfinished) return {}
  const { size, percent, relativePath, checkpoint } = unfinished
  const error = { code: 'file-needed', message: 'Add this file again to continue' }
  return { isUnfinished: true, size, percent, furthest: percent, relativePath, checkpoint, error }
}

function standaloneInput(input: FileInput | undefined): Omit<ChildInput, 'parent'> & { parent?: undefined } {
  check(isFile(input?.file), 'file', 'must be a File: the input of `fileMachine` is { file, options }')
  check(!('parent' in input), 'parent', 'is set only by `dropzoneMachine`: listen to `status`, or use `onSnapshot`')
  const options = resolveOptions(input.options ?? {})
  return { file: input.file, id: randomId(), rules: rulesOf(options), services: () => options }
}

function isChildInput(input: FileInput | undefined): input is ChildInput {
  return 'parent' in Object(input) && 'id' in Object(input)
}

export function createFileContext(given: FileInput | undefined): FileContext {
  const input = isChildInput(given) ? given : standaloneInput(given)
  const { id, parent, rules, services, file, startWhenReady } = input
  return redacted({
    id,
    parent,
    rules,
    services,
    picked: file,
    ...factsOf(file),
    relativePath: relativePathOf(file),
    percent: 0,
    error: input.refusal,
    response: undefined,
    startWhenReady,
    failures: 0,
    retries: 0,
    ...knownOf(input),
  })
}
