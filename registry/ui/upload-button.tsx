'use client'

import { ignoreRepeats } from 'machine-dropzone'
import { useLayoutEffect, useRef, type ComponentPropsWithoutRef, type ReactElement, type RefObject } from 'react'
import { cn } from '@/lib/utils'

export const focusRing = 'outline-ring focus-visible:outline-2 focus-visible:outline-offset-2'

const LOOKS = {
  primary: 'bg-primary px-3 text-primary-foreground hover:bg-primary/90',
  outline: 'border-input bg-background px-3 text-foreground hover:bg-accent hover:text-accent-foreground',
  icon: 'w-8 text-muted-foreground hover:bg-accent hover:text-accent-foreground pointer-coarse:w-10',
}

export function buttonClasses(look: keyof typeof LOOKS): string {
  return cn(
    'inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md border border-transparent text-sm font-medium transition-colors pointer-coarse:h-10',
    'disabled:opacity-50 aria-disabled:opacity-50 [&_svg]:size-4',
    focusRing,
    LOOKS[look],
  )
}

export type FocusTarget = RefObject<HTMLElement | null>

interface UploadButtonProps extends ComponentPropsWithoutRef<'button'> {
  look: keyof typeof LOOKS
  onClick: () => void
  /** Takes the focus when no other button is near. */
  fallbackFocus: FocusTarget
}

/** To the first button of the same row or, if the row has gone, to the last one of a neighbour. */
function passFocusOn(button: HTMLElement, fallback: FocusTarget): void {
  const row = button.closest('[data-slot=upload-item]')
  const neighbour = row?.nextElementSibling ?? row?.previousElementSibling
  // By then React has finished changing the page.
  queueMicrotask(() => {
    const next = row?.isConnected
      ? row.querySelector('button')
      : neighbour?.querySelector<HTMLElement>('button:last-of-type')
    if (!button.isConnected) (next ?? fallback.current)?.focus()
  })
}

/** A button that goes away when pressed, such as Remove. It passes the focus on, and acts once for a double click. */
export function UploadButton({ look, fallbackFocus, onClick, className, ...props }: UploadButtonProps): ReactElement {
  const ref = useRef<HTMLButtonElement>(null)
  useLayoutEffect(() => {
    const button = ref.current!
    return () => {
      // In a shadow root, the document knows only the host.
      const { activeElement } = button.getRootNode() as Document | ShadowRoot
      if (activeElement === button) passFocusOn(button, fallbackFocus)
    }
  }, [fallbackFocus])
  return (
    <button
      type="button"
      data-slot="upload-button"
      className={cn(buttonClasses(look), className)}
      {...props}
      ref={ref}
      onClick={ignoreRepeats(() => onClick())}
    />
  )
}
