import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import semver from 'semver'
import { fromRoot } from '../../scripts/project.ts'

const { dependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'))

export const oldestVersion: string = semver.minVersion(dependencies.xstate).version

export const installFolder = fromRoot('.cache', `xstate-${oldestVersion}`)

/** An import from this file finds the oldest XState. */
export const oldestImporter = join(installFolder, 'package.json')

export const isXStateImport = (specifier: string): boolean => /^xstate($|\/)/.test(specifier)
