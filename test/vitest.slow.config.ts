import { defineConfig } from 'vitest/config'

/** The suites that install more than `npm test` needs. Each has a script of its own. */
export default defineConfig({
  test: {
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000 } },
    reporters: 'verbose',
    projects: [
      {
        extends: true,
        test: {
          name: 'package',
          include: ['test/package/*.test.ts'],
          exclude: ['test/package/next.test.ts'],
          globalSetup: ['test/support/setupBrowser.ts', 'test/package/setupTarball.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'next', include: ['test/package/next.test.ts'], globalSetup: ['test/package/setupTarball.ts'] },
      },
      {
        extends: true,
        test: {
          name: 'site',
          include: ['test/site/*.test.ts'],
          globalSetup: ['test/support/setupBrowser.ts', 'test/site/setupSite.ts'],
        },
      },
    ],
  },
})
