import type { ReactElement } from 'react'

const PATHS = {
  start: 'M12 15V4M7 9l5-5 5 5M4 16v4h16v-4',
  restart: 'M19 13a7 7 0 1 1-2-6l2 2m0-5v5h-5',
  cancel: 'M7 7a7 7 0 0 0 10 10A7 7 0 0 0 7 7l10 10',
  remove: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
  dismiss: 'M6 6l12 12M18 6L6 18',
  pick: 'M12 5v14M5 12h14',
  done: 'M7 12l4 4 6-7',
  failed: 'M12 7v6M12 17v0',
  pause: 'M9 6v12M15 6v12',
  resume: 'M8 5l11 7-11 7z',
  reorder: 'M5 9h14M5 15h14',
  file: 'M14 3H6v18h13V8zv5h5',
}

export type IconName = keyof typeof PATHS

export function Icon({ name, display }: { name: IconName; display?: string }): ReactElement {
  return (
    <svg
      className="dzu-icon"
      data-icon={name}
      viewBox="0 0 24 24"
      width="20"
      height="20"
      fill="none"
      stroke="currentColor"
      display={display}
      aria-hidden
    >
      <path d={PATHS[name]} />
    </svg>
  )
}
