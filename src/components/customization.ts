import type { CSSProperties } from 'react'
import type { FileWithMeta } from '../machines/types'
import type { Extra } from './partProps'
import type { Customizable, CustomizationFunction, MachineDropzoneProps, StyleKey } from './props'

export const defaultClassNames = {
  dropzone: 'dzu-dropzone',
  dropzoneActive: 'dzu-dropzoneActive',
  dropzoneReject: 'dzu-dropzoneActive',
  dropzoneDisabled: 'dzu-dropzoneDisabled',
  input: 'dzu-input',
  inputLabel: 'dzu-inputLabel',
  inputLabelWithFiles: 'dzu-inputLabelWithFiles',
  preview: 'dzu-previewContainer',
  previewImage: 'dzu-previewImage',
  submitButtonContainer: 'dzu-submitButtonContainer',
  submitButton: 'dzu-submitButton',
}

export interface Customizer {
  /** `undefined` takes the fallback; `null` is a value. */
  value: <T>(custom: Customizable<T> | undefined, fallback: T) => T
  className: (key: StyleKey) => string
  style: (key: StyleKey) => CSSProperties | undefined
}

export function customize(props: MachineDropzoneProps, files: FileWithMeta[], extra: Extra): Customizer {
  const value = <T>(custom: Customizable<T> | undefined, fallback: T): T =>
    typeof custom === 'function'
      ? (custom as CustomizationFunction<T>)(files, extra)
      : custom === undefined
        ? fallback
        : custom
  return {
    value,
    className: (key) =>
      [
        value(props.classNames?.[key], defaultClassNames[key as 'input'] ?? `dzu-${key}`),
        value(props.addClassNames?.[key], undefined),
      ]
        .filter(Boolean)
        .join(' '),
    style: (key) => value(props.styles?.[key], undefined),
  }
}

/** Whether the app's own code takes part in rendering the zone. It may read any file's `meta`, down to its percent. */
export function readsFiles(props: MachineDropzoneProps): boolean {
  const { classNames, addClassNames, styles } = props
  return (
    Boolean(props.LayoutComponent ?? props.InputComponent ?? props.SubmitButtonComponent) ||
    Object.entries(props).some(([name, value]) => typeof value === 'function' && /^can|isabled$|Content$/.test(name)) ||
    [classNames, addClassNames, styles].some((custom) =>
      Object.values(custom ?? {}).some((value) => typeof value === 'function'),
    )
  )
}
