import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { chromium, type Browser, type BrowserContext, type LaunchOptions } from 'playwright-core'
import { fromRoot } from '../../scripts/project'
import { disabledFeatures } from './chromiumFeatures'
import { canInstallDebianPackages, findOnPath, installDebianPackages } from './system'

export const quietFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
]

export const testFlags = [...quietFlags, `--disable-features=${disabledFeatures.join()}`]

function findInstalled(): string | undefined {
  const playwrights = chromium.executablePath()
  return (
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
    (existsSync(playwrights) ? playwrights : undefined)
  )
}

function install(): void {
  console.log('No Chromium in CHROMIUM_PATH or on PATH.')
  if (canInstallDebianPackages()) return installDebianPackages('chromium')
  console.log("Installing Playwright's Chromium")
  const cli = fromRoot('node_modules/playwright-core/cli.js')
  execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' })
}

/** The path of a Chromium, which is installed first if there is none. */
export function ensureChromium(): string {
  const setting = process.env.CHROMIUM_PATH
  if (setting) {
    if (!existsSync(setting)) throw new Error(`CHROMIUM_PATH is ${setting}, but there is no such file.`)
    return setting
  }
  if (!findInstalled()) install()
  const path = findInstalled()
  if (!path) throw new Error('Chromium could not be installed. Set CHROMIUM_PATH to a Chromium or Chrome executable.')
  return path
}

export function launchChromium(options: LaunchOptions = {}): Promise<Browser> {
  return chromium.launch({
    ...options,
    executablePath: ensureChromium(),
    args: [...testFlags, ...(options.args ?? [])],
  })
}

/** A Chromium whose storage is in `profile`, so that it outlasts the browser. */
export function launchOnProfile(profile: string): Promise<BrowserContext> {
  return chromium.launchPersistentContext(profile, { executablePath: ensureChromium(), args: testFlags })
}
