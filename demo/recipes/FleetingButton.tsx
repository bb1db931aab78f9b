import { ignoreRepeats } from 'machine-dropzone'
import { useLayoutEffect, useRef, type ComponentProps, type ReactElement, type RefObject } from 'react'

interface Props extends ComponentProps<'button'> {
  onClick: () => void
  /** Takes the focus when no other button is near. */
  zone: RefObject<HTMLElement | null>
}

/** To the first button of the same row or, if the row has gone, to the last one of a neighbour. */
function passFocusOn(button: HTMLElement, zone: Props['zone']): void {
  const row = button.closest('li')
  const neighbour = row?.nextElementSibling ?? row?.previousElementSibling
  // By then React has finished changing the page.
  queueMicrotask(() => {
    const next = row?.isConnected ? row.querySelector('button') : neighbour?.querySelector('button:last-of-type')
    if (!button.isConnected) ((next as HTMLElement | null) ?? zone.current)?.focus()
  })
}

/** A button that goes away when it is pressed, such as Cancel or Remove, and whose place another may take. */
export function FleetingButton({ zone, onClick, ...props }: Props): ReactElement {
  const ref = useRef<HTMLButtonElement>(null)
  useLayoutEffect(() => {
    const button = ref.current!
    return () => {
      if (document.activeElement === button) passFocusOn(button, zone)
    }
  }, [zone])
  return <button type="button" {...props} ref={ref} onClick={ignoreRepeats(onClick)} />
}
