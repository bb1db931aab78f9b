import { canInstallDebianPackages, findOnPath, installDebianPackages } from '../support/system'

/** The little that the test needs of a browser. */
export interface Driver {
  version: string
  goto: (url: string) => Promise<unknown>
  pick: (selector: string, path: string) => Promise<unknown>
  click: (selector: string) => Promise<unknown>
  evaluate: (expression: string) => Promise<unknown>
  close: () => Promise<unknown>
}

/** Finds a program on PATH by one of its names. As root on Debian, it installs the packages if there is none. */
export function ensureProgram(names: string[], packages: string[]): string {
  if (!findOnPath(...names) && canInstallDebianPackages()) installDebianPackages(...packages)
  const path = findOnPath(...names)
  if (!path) throw new Error(`${names[0]} is not on PATH. On Debian: sudo apt-get install ${packages.join(' ')}`)
  return path
}
