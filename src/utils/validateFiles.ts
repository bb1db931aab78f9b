import { accepts, patternsOf, type Accept, type WithAcceptOption } from './accept'
import { report } from './callApp'
import {
  sizeError,
  tooManyError,
  typeError,
  type FileError,
  type FileRejection,
  type FileValidator,
  type SharedValidator,
  type ValidatorResult,
} from './rules'

export interface FileRules {
  /**
   * The allowed types and extensions.
   * @default every file
   * @manual docs/reference/validation.md#file-types
   */
  accept?: Accept
  /**
   * The smallest allowed size of one file, in bytes.
   * @default 0
   */
  minFileSize?: number
  /**
   * The largest allowed size of one file, in bytes.
   * @default no limit
   */
  maxFileSize?: number
  /**
   * The most files. Rejected files do not count.
   * @default no limit
   */
  maxFiles?: number
  /**
   * Gets the `File`, and returns an error, an array of errors, or `null`. If it throws, the file is rejected and the
   * error goes to `reportError`.
   */
  validator?: FileValidator
}

export interface ValidatedFiles {
  accepted: File[]
  rejected: FileRejection[]
}

type Answer = ReturnType<FileValidator>

const isPending = (answer: Answer): answer is Promise<ValidatorResult> => 'then' in Object(answer)
const toList = (result: ValidatorResult): FileError[] => (result ? [result].flat().filter(Boolean) : [])

/** Stays synchronous when every answer is. */
function whenAnswered<T>(answers: Answer[], next: (results: ValidatorResult[]) => T): T | Promise<T> {
  return answers.some(isPending) ? Promise.all(answers).then(next) : next(answers as ValidatorResult[])
}

/** A validator that throws refuses that one file. */
function ask(validator: FileValidator | undefined, file: File, signal: AbortSignal): Answer {
  const refuse = (thrown: unknown): FileError => {
    if (!signal.aborted) report(thrown)
    return { code: 'validation-error', message: String((thrown as Partial<Error> | undefined)?.message ?? thrown) }
  }
  try {
    const answer = validator?.(file, { signal })
    return isPending(answer) ? Promise.resolve(answer).catch(refuse) : answer
  } catch (thrown) {
    return refuse(thrown)
  }
}

/** Like `validateFiles`, but waits for a validator that is asynchronous. */
export function applyRules(
  files: File[],
  rules: WithAcceptOption<FileRules>,
  signal: AbortSignal,
  existingCount = 0,
): ValidatedFiles | Promise<ValidatedFiles> {
  const { minFileSize, maxFileSize, maxFiles, validator } = rules
  const accept = patternsOf(rules.accept)
  const answers = files.map((file) => ask(validator, file, signal))
  return whenAnswered(answers, (results) => {
    const accepted: File[] = []
    const rejected: FileRejection[] = []
    files.forEach((file, index) => {
      const isFull = maxFiles != null && existingCount + accepted.length >= maxFiles
      const errors = [
        ...(accepts(file, accept) ? [] : [typeError(accept)]),
        ...toList(sizeError(file.size, minFileSize, maxFileSize)),
        ...toList(results[index]),
        ...(isFull ? [tooManyError(maxFiles, existingCount + files.length)] : []),
      ]
      if (errors.length > 0) rejected.push({ file, errors })
      else accepted.push(file)
    })
    return { accepted, rejected }
  })
}

/** Sorts files by the rules, with every reason for each refusal. `existingCount` files already count as taken. */
export function validateFiles(
  files: ArrayLike<File> | Iterable<File>,
  rules: WithAcceptOption<FileRules>,
  existingCount = 0,
): ValidatedFiles {
  const controller = new AbortController()
  const result = applyRules(Array.from(files), rules, controller.signal, existingCount)
  if (!('then' in result)) return result
  controller.abort()
  throw new TypeError(
    'machine-dropzone: `validateFiles` cannot wait for an async `validator`. Pass it to useDropzone or useUploader.',
  )
}

/** One validator that runs them all and reports every reason, in their order. It is synchronous if they all are. */
export function composeValidators(...validators: FileValidator[]): SharedValidator {
  return (subject, { signal }) =>
    whenAnswered(
      validators.map((validator) => ask(validator, 'file' in subject ? subject.file : subject, signal)),
      (results) => {
        const errors = results.flatMap(toList)
        return errors.length > 0 ? errors : null
      },
    )
}
