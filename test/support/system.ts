import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path))
}

export function canInstallDebianPackages(): boolean {
  return process.getuid?.() === 0 && findOnPath('apt-get') !== undefined
}

export function installDebianPackages(...packages: string[]): void {
  console.log(`Installing ${packages.join(', ')} with apt-get`)
  const aptGet = (...args: string[]): unknown =>
    execFileSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], {
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
      stdio: ['ignore', 'ignore', 'inherit'],
    })
  aptGet('update')
  aptGet('install', '-y', '--no-install-recommends', ...packages)
}

/** Finds a program on PATH by one of its names. As root on Debian, it installs the packages if there is none. */
export function ensureProgram(names: string[], packages: string[]): string {
  if (!findOnPath(...names) && canInstallDebianPackages()) installDebianPackages(...packages)
  const path = findOnPath(...names)
  if (!path) throw new Error(`${names[0]} is not on PATH. On Debian: sudo apt-get install ${packages.join(' ')}`)
  return path
}
