import type { ButtonHTMLAttributes, ReactElement } from 'react'
import { Icon, type IconName } from './Icon'
import { useFocusRescue } from './useFocusRescue'

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: IconName
  label: string
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): ReactElement {
  return (
    <button
      ref={useFocusRescue()}
      type="button"
      className="dzu-previewButton"
      data-action={icon}
      aria-label={label}
      title={label}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  )
}
