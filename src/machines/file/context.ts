import { readData } from '../../files/data'
import { redacted } from '../../utils/redaction'
import { resolveOptions } from '../../options/settings'
import { parseBody } from '../../transports/reply'
import { report } from '../../utils/callApp'
import { check, isFile } from '../../utils/check'
import { randomId } from '../../utils/randomId'
import { relativePathOf } from '../../utils/relativePath'
import { rulesOf } from './rules'
import type { Arrival, ChildInput, FileContext, FileInput } from './types'

export function factsOf(file: File): Pick<FileContext, 'file' | 'name' | 'mimeType' | 'size'> {
  return { file, name: file.name ?? 'blob', mimeType: file.type, size: file.size }
}

/** A stored or unfinished file has a name and a size, but no content. */
function knownOf({ stored, key, unfinished }: Arrival): Partial<FileContext> {
  if (stored) return { stored, key, size: stored.size ?? 0, percent: 100 }
  if (!unfinished) return {}
  const { size, percent, relativePath, checkpoint, received } = unfinished
  const known = { isUnfinished: true, lacksBytes: true, size, relativePath }
  if (received)
    return { ...known, percent: 100, awaitsProcess: true, response: received.reply && parseBody(received.reply) }
  const error = { code: 'file-needed', message: 'Add this file again to continue' }
  return { ...known, percent, furthest: percent, checkpoint, error }
}

function standaloneInput(input: FileInput | undefined): Omit<ChildInput, 'parent'> & { parent?: undefined } {
  check(isFile(input?.file), 'file', 'must be a File: the input of `fileMachine` is { file, options }')
  check(!('parent' in input), 'parent', 'is set only by `dropzoneMachine`: listen to `status`, or use `onSnapshot`')
  const options = resolveOptions(input.options ?? {})
  const { data, error } = readData(options.data, input.file)
  if (error) report(error)
  return { file: input.file, data, id: randomId(), rules: rulesOf(options), services: () => options }
}

function isChildInput(input: FileInput | undefined): input is ChildInput {
  return 'parent' in Object(input) && 'id' in Object(input)
}

export function createFileContext(given: FileInput | undefined): FileContext {
  const input = isChildInput(given) ? given : standaloneInput(given)
  const { id, parent, rules, services, file, startWhenReady, data } = input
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
    ...(data && { data, firstData: data }),
    ...knownOf(input),
  })
}
