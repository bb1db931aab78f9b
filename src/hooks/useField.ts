import { useEffect, useMemo } from 'react'
import type { FieldOptions } from '../options/types'
import { Field } from '../uploader/field/Field'
import type { DropzoneActor } from '../uploader/selectors'
import { check } from '../utils/check'
import { useLatest } from './useLatest'
import { useLayoutEffect } from './useLayoutEffect'

/** Gives a view `value` and `onChange`. Call it after the hook that starts the dropzone. */
export function useField(dropzone: DropzoneActor, options: FieldOptions, isOwnDropzone: boolean): Field {
  const { value, onChange } = options
  check(!onChange || typeof onChange === 'function', 'onChange', 'must be a function')
  const latest = useLatest(options)
  const field = useMemo(() => new Field(dropzone, latest), [dropzone, latest])
  const isUsed = value !== undefined || Boolean(onChange)
  useEffect(() => {
    if (isUsed) field.start()
    // The view's own dropzone goes on while `<Activity>` hides it, and its form must hear how the uploads end.
    return isOwnDropzone ? undefined : field.stop
  }, [field, isUsed, isOwnDropzone])
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- the field reads the value from `latest`
  useLayoutEffect(() => field.takeValue(), [field, value])
  return field
}
