import type { ButtonHTMLAttributes, ReactElement } from 'react'
import { ignoreRepeats } from '../../utils/ignoreRepeats'
import { Icon, type IconName } from './Icon'
import { useFocusRescue } from './useFocusRescue'

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: IconName
  label: string
}

export function IconButton({ icon, label, onClick, ...rest }: IconButtonProps): ReactElement {
  return (
    <button
      ref={useFocusRescue()}
      type="button"
      className="dzu-previewButton"
      data-action={icon}
      aria-label={label}
      title={label}
      onClick={onClick && ignoreRepeats(onClick)}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  )
}
