import { useCallback, type CSSProperties, type SyntheticEvent } from 'react'
import { isStopped } from './events'
import type { Settings } from './settings'
import type { DropzoneInputProps, DropzoneRootProps, DropzoneState } from './types'
import type { Zone } from './zone'

type Handler<TEvent> = (event: TEvent) => void

type RootSettings = Pick<Settings, 'disabled' | 'noKeyboard' | 'noDrag' | 'noPaste'>
type InputSettings = Pick<Settings, 'disabled' | 'multiple'> & { accept: string | undefined }

/** Still in the layout and able to take the focus, so that the browser can point at it when it is `required`. */
const UNSEEN: CSSProperties = {
  border: 0,
  display: 'block',
  height: 0,
  margin: 0,
  maxWidth: 0,
  opacity: 0,
  overflow: 'hidden',
  padding: 0,
  width: 0,
}

/** The app's handler and then ours, for as long as nobody stops the event. When it is off, neither runs. */
function chain<TEvent extends SyntheticEvent>(
  isOff: boolean | undefined,
  ...handlers: [own: Handler<TEvent> | undefined, ours: Handler<TEvent>]
): Handler<TEvent> | null {
  if (isOff) return null
  return (event) => {
    for (const handler of handlers) if (!isStopped(event)) handler?.(event)
  }
}

function rootPropsFor(
  { refKey = 'ref', role: ownRole, ...own }: DropzoneRootProps,
  { rootRef, handlers: ours }: Zone,
  { disabled, noKeyboard, noDrag, noPaste }: RootSettings,
): object {
  const role = ownRole || 'presentation'
  const ignoresKeys = disabled || noKeyboard
  const ignoresDrags = disabled || noDrag
  return {
    role,
    [refKey]: rootRef,
    ...(!ignoresKeys && { tabIndex: 0 }),
    ...(disabled && !['presentation', 'none'].includes(role) && { 'aria-disabled': true }),
    ...own,
    onKeyDown: chain(ignoresKeys, own.onKeyDown, ours.onKeyDown),
    onFocus: chain(ignoresKeys, own.onFocus, ours.onFocus),
    onBlur: chain(ignoresKeys, own.onBlur, ours.onBlur),
    onClick: chain(disabled, own.onClick, ours.onClick),
    onDragEnter: chain(ignoresDrags, own.onDragEnter, ours.onDragEnter),
    onDragOver: chain(ignoresDrags, own.onDragOver, ours.onDragOver),
    onDragLeave: chain(ignoresDrags, own.onDragLeave, ours.onDragLeave),
    onDrop: chain(ignoresDrags, own.onDrop, ours.onDrop),
    onPaste: chain(disabled || noPaste, own.onPaste, ours.onPaste),
  }
}

function inputPropsFor(
  { refKey = 'ref', ...own }: DropzoneInputProps,
  { inputRef, handlers: ours }: Zone,
  { accept, disabled, multiple }: InputSettings,
): object {
  return {
    accept,
    disabled,
    multiple,
    type: 'file',
    'aria-label': 'file upload',
    style: { ...UNSEEN },
    tabIndex: -1,
    [refKey]: inputRef,
    ...own,
    onChange: chain(disabled, own.onChange, ours.onDrop),
    // The root would take the input's click for another request to open the dialog.
    onClick: chain(disabled, own.onClick, (event) => event.stopPropagation?.()),
  }
}

export function useRootPropsGetter(
  zone: Zone,
  { disabled, noKeyboard, noDrag, noPaste }: Settings,
): DropzoneState['getRootProps'] {
  return useCallback(
    <T extends DropzoneRootProps>(own?: T) =>
      rootPropsFor(own ?? {}, zone, { disabled, noKeyboard, noDrag, noPaste }) as T,
    [zone, disabled, noKeyboard, noDrag, noPaste],
  )
}

export function useInputPropsGetter(
  zone: Zone,
  { patterns, disabled, multiple }: Settings,
): DropzoneState['getInputProps'] {
  const accept = patterns.forFiles?.join()
  return useCallback(
    <T extends DropzoneInputProps>(own?: T) => inputPropsFor(own ?? {}, zone, { accept, disabled, multiple }) as T,
    [zone, accept, disabled, multiple],
  )
}
