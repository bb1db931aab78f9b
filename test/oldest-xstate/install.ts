import { mkdirSync, writeFileSync } from 'node:fs'
import { run } from '../support/processes'
import { installFolder, oldestImporter, oldestVersion } from './oldestXState'

export default async function install(): Promise<void> {
  mkdirSync(installFolder, { recursive: true })
  writeFileSync(oldestImporter, JSON.stringify({ private: true, dependencies: { xstate: oldestVersion } }))
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-package-lock'], { cwd: installFolder })
  console.log(`Testing on XState ${oldestVersion}`)
}
