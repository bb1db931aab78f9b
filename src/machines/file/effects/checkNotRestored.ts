import { IS_DEVELOPMENT } from '../../../utils/development'
import { fileEffect, type FileEffect } from './fileEffect'

/** Runs beside a file that has no dropzone. It is restored with that file, whose JSON holds neither File nor options. */
export const checkNotRestored: FileEffect<undefined> = fileEffect(({ owner }) => {
  if (!IS_DEVELOPMENT || owner.getSnapshot().context.options) return
  throw new Error('machine-dropzone: a file cannot be restored from a persisted snapshot. Start a new one.')
})
