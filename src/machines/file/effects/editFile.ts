import type { FileContext, Services } from '../types'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Services, 'editor'> & Pick<FileContext, 'parent'> & { maxBytes: number }

export const editInput: InputOf<Input> = inputOf(({ services, parent, rules }) => ({
  editor: services().editor,
  parent,
  maxBytes: Math.min(rules.maxSizeBytes, rules.maxTotalBytes),
}))

/** If the editor has just been switched off, the `configure` that ends the wait is on its way. */
export const editFile: FileEffect<Input> = fileEffect((scope) => scope.input.editor?.open(scope))
