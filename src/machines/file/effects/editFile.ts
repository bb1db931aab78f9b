import type { FileContext, Services } from '../types'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Services, 'editor'> & Pick<FileContext, 'parent'>

export const editInput: InputOf<Input> = inputOf(({ services, parent }) => ({ editor: services().editor, parent }))

/** If the editor has just been switched off, the `configure` that ends the wait is on its way. */
export const editFile: FileEffect<Input> = fileEffect((scope) => scope.input.editor?.open(scope))
