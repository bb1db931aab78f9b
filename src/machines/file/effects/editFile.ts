import { currentOptions } from '../context'
import { fileEffect, type FileEffect } from './fileEffect'

/** If the editor has just been switched off, the `configure` that ends the wait is on its way. */
export const editFile: FileEffect = fileEffect((scope) => currentOptions(scope.input).editor?.open(scope))
