import type { ViteUserConfig } from 'vitest/config'
import { registryAliases } from '../registry/build.ts'
import { projectRoot, sourceAliases } from '../scripts/project.ts'

/** For the tests that import the source. */
export const sourceConfig = {
  root: projectRoot,
  resolve: { alias: [...sourceAliases, ...registryAliases] },
  oxc: { jsx: { runtime: 'automatic' } },
  test: {
    // Vitest would leave one core to its main process, which is mostly idle. On two cores, that is half the machine.
    maxWorkers: '100%',
    // Generous, so that a busy machine fails no test. No test asserts on elapsed time.
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
} satisfies ViteUserConfig
