// Breaks each guard both ways, the abort of a request and the freeing of a slot, and expects a generated test to fail.
import { startVitest } from 'vitest/node'
import { switchableBreaks } from '../test/mutations/sourceBreaks'
import { projectRoot, sourceAliases } from './project'

const MINUTE = 60_000

await startVitest(
  'test',
  [],
  {
    config: false,
    root: projectRoot,
    run: true,
    include: ['test/mutations/breaks.tsx'],
    environment: 'jsdom',
    setupFiles: ['test/support/setupDom.ts'],
    testNamePattern: process.argv[2],
    testTimeout: 10 * MINUTE,
    hookTimeout: 10 * MINUTE,
    // Broken machines throw and warn.
    silent: true,
    onUnhandledError: () => false,
  },
  { plugins: [switchableBreaks], resolve: { alias: sourceAliases }, oxc: { jsx: { runtime: 'automatic' } } },
)
