import type { CSSProperties } from 'react'
import type { FileWithMeta } from '../../files/types'
import type { Extra } from '../partProps'
import type { Customizable, CustomizationFunction, MachineDropzoneProps, StyleKey } from '../props'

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

/** Beside `classNames`, `addClassNames` and `styles`, the props that may be a function of the files. */
const CUSTOMIZABLE_PROPS = [
  'disabled',
  'submitButtonDisabled',
  'canCancel',
  'canRestart',
  'canRemove',
  'inputContent',
  'inputWithFilesContent',
  'submitButtonContent',
  'dropzoneContent',
  'dropzoneWithFilesContent',
] as const

function defaultClassName(key: StyleKey): string {
  const listed: Partial<Record<StyleKey, string>> = defaultClassNames
  return listed[key] ?? `dzu-${key}`
}

export interface Customizer {
  /** `undefined` takes the fallback; `null` is a value. */
  value: <T>(custom: Customizable<T> | undefined, fallback: T) => T
  className: (key: StyleKey) => string
  style: (key: StyleKey) => CSSProperties | undefined
}

export function customize(props: MachineDropzoneProps, files: FileWithMeta[], extra: Extra): Customizer {
  function value<T>(custom: Customizable<T> | undefined, fallback: T): T {
    if (typeof custom === 'function') return (custom as CustomizationFunction<T>)(files, extra)
    return custom === undefined ? fallback : custom
  }
  return {
    value,
    className(key) {
      const base = value(props.classNames?.[key], defaultClassName(key))
      const added = value(props.addClassNames?.[key], undefined)
      return [base, added].filter(Boolean).join(' ')
    },
    style: (key) => value(props.styles?.[key], undefined),
  }
}

/** Whether the app's own code takes part in rendering the zone. It may read any file's `meta`, down to its percent. */
export function readsFiles(props: MachineDropzoneProps): boolean {
  if (props.LayoutComponent ?? props.InputComponent ?? props.SubmitButtonComponent) return true
  const customValues = [
    ...CUSTOMIZABLE_PROPS.map((name) => props[name]),
    ...Object.values(props.classNames ?? {}),
    ...Object.values(props.addClassNames ?? {}),
    ...Object.values(props.styles ?? {}),
  ]
  return customValues.some((custom) => typeof custom === 'function')
}
