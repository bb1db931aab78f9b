// A package may drop our oldest Node in a minor release, as the AWS SDK does. So the apps get the locked versions.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fromRoot } from '../../scripts/project'

interface Locked {
  version: string
  engines?: { node?: string }
  dependencies?: Record<string, string>
  optionalDependencies?: Record<string, string>
}

/** By path, such as `node_modules/xstate`. The project itself has the empty path. */
type Packages = Record<string, Locked>

const packagesIn = (lockfile: string): Packages => JSON.parse(readFileSync(lockfile, 'utf8')).packages

export const locked = packagesIn(fromRoot('package-lock.json'))
export const runtimeDependencies = Object.keys(locked['']!.dependencies!)

export const lockedVersion = (name: string): string | undefined => locked[`node_modules/${name}`]?.version
export const isAwsPackage = (path: string): boolean => /node_modules\/@(aws|aws-[^/]+|smithy)\/[^/]+$/.test(path)

/** Where Node finds `name` for the package at `importer`. */
function locate(name: string, importer: string): string | undefined {
  const path = `${importer && `${importer}/`}node_modules/${name}`
  if (path in locked) return path
  return importer ? locate(name, importer.slice(0, Math.max(0, importer.lastIndexOf('/node_modules/')))) : undefined
}

/** These packages and all that they depend on, apart from peers. */
export function withDependencies(names: string[], importer = '', found: Packages = {}): Packages {
  for (const name of names) {
    const path = locate(name, importer)
    if (!path || path in found) continue
    const { dependencies, optionalDependencies } = (found[path] = locked[path]!)
    withDependencies(Object.keys({ ...dependencies, ...optionalDependencies }), path, found)
  }
  return found
}

/**
 * Adds our entries to an app's lockfile: those for the runtime dependencies, and for each of `specs` that asks for a
 * locked version. npm keeps an entry if it fits the range that is asked for, and drops it if nothing needs it.
 */
export function seedLockfile(lockfile: string, specs: string[]): void {
  const names = specs.flatMap((spec) => {
    const name = spec.slice(0, spec.lastIndexOf('@'))
    return spec === `${name}@${lockedVersion(name)}` ? name : []
  })
  const present = existsSync(lockfile) ? packagesIn(lockfile) : { '': {} }
  const packages = { ...withDependencies([...runtimeDependencies, ...names]), ...present }
  writeFileSync(lockfile, JSON.stringify({ lockfileVersion: 3, packages }))
}

export function unlockedAwsPackages(lockfile: string): string[] {
  return Object.entries(packagesIn(lockfile))
    .filter(([path, { version }]) => isAwsPackage(path) && version !== locked[path]?.version)
    .map(([path, { version }]) => `${path}@${version}`)
}
