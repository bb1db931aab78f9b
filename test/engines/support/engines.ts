import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inject } from 'vitest'
import { testFlags } from '../../support/chromium'
import { freePort } from '../../support/processes'
import { programs } from './programs'

export interface BrowserOptions {
  /** 360 px wide, with a touch screen where the engine can pretend to have one. */
  isPhone?: boolean
  /** A private window, except in Chromium. In Firefox, it resists fingerprinting too. */
  isPrivate?: boolean
  /** The folder of a browser that ran before. By default the profile is new. */
  profile?: string
}

interface Settings extends BrowserOptions {
  profile: string
  /** The port of a proxy that leads nowhere. */
  deadEnd: number
}

interface Launch {
  driver: string
  /** Beside `--port`. */
  driverArgs: string[]
  capabilities: Record<string, unknown>
}

const sizeOf = (isPhone?: boolean) => (isPhone ? { width: 360, height: 740 } : { width: 1100, height: 900 })

/** Firefox's toolbars keep its window from being as narrow as a phone. */
function allowNarrowWindow(profile: string): void {
  const styles = ':root { min-width: 0 !important } #navigator-toolbox { display: none !important }'
  mkdirSync(join(profile, 'chrome'), { recursive: true })
  writeFileSync(join(profile, 'chrome/userChrome.css'), styles)
}

export const launches = {
  chromium: ({ profile, isPhone }: Settings): Launch => ({
    driver: programs.chromedriver(),
    driverArgs: [],
    capabilities: {
      'goog:chromeOptions': {
        binary: programs.chromium(),
        args: [
          ...testFlags,
          `--user-data-dir=${profile}`,
          '--window-position=0,0',
          '--window-size=1100,1000',
          '--disable-gpu',
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
        ...(isPhone && { mobileEmulation: { deviceMetrics: { ...sizeOf(true), pixelRatio: 2, touch: true } } }),
      },
    },
  }),

  async firefox({ profile, isPhone, isPrivate, deadEnd }: Settings): Promise<Launch> {
    const { width, height } = sizeOf(isPhone)
    if (isPhone) allowNarrowWindow(profile)
    return {
      driver: programs.geckodriver(),
      driverArgs: ['--host=127.0.0.1', `--websocket-port=${await freePort()}`],
      capabilities: {
        'moz:firefoxOptions': {
          binary: programs.firefox(),
          args: ['--profile', profile, '--width', `${width}`, '--height', `${height}`],
          prefs: {
            // Firefox has no single switch for its background requests, so they all end at this proxy. Loopback bypasses it.
            'network.proxy.type': 1,
            'network.proxy.http': '127.0.0.1',
            'network.proxy.http_port': deadEnd,
            'network.proxy.ssl': '127.0.0.1',
            'network.proxy.ssl_port': deadEnd,
            'network.proxy.allow_bypass': false,
            'network.proxy.failover_direct': false,
            'network.captive-portal-service.enabled': false,
            'network.connectivity-service.enabled': false,
            'network.dns.disablePrefetch': true,
            'network.trr.mode': 5,
            ...(isPrivate && { 'browser.privatebrowsing.autostart': true, 'privacy.resistFingerprinting': true }),
            ...(isPhone && {
              'toolkit.legacyUserProfileCustomizations.stylesheets': true,
              'dom.w3c_touch_events.enabled': 1,
              // A coarse pointer that cannot hover.
              'ui.primaryPointerCapabilities': 1,
              'ui.allPointerCapabilities': 1,
            }),
          },
        },
      },
    }
  },

  webkit: ({ profile, isPhone, isPrivate }: Settings): Launch => ({
    driver: programs.webkitDriver(),
    driverArgs: ['--host=127.0.0.1'],
    capabilities: {
      'webkitgtk:browserOptions': {
        binary: programs.gjs(),
        args: [
          '-m',
          fileURLToPath(new URL('webkitBrowser.js', import.meta.url)),
          JSON.stringify({ profile, isPrivate, ...sizeOf(isPhone) }),
        ],
      },
    },
  }),
}

export type Engine = keyof typeof launches

declare module 'vitest' {
  interface ProvidedContext {
    engine: Engine
  }
}

/** The engine of the Vitest project that runs this file. */
export const engine = inject('engine')
