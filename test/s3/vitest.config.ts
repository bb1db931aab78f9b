import { defineConfig } from 'vitest/config'
import { projectRoot, sourceAliases } from '../../scripts/project.ts'

export default defineConfig({
  root: projectRoot,
  resolve: { alias: sourceAliases },
  test: {
    // The S3 tests of the other suites run here again, on a real server.
    include: [
      'test/s3/*.test.ts',
      'test/{browser,engines}/s3*.test.ts',
      'test/{handler,browser,engines}/anyStorage*.test.ts',
    ],
    provide: { engine: 'chromium' },
    // These never let the server answer.
    exclude: ['test/browser/s3Replies.test.ts'],
    globalSetup: ['test/engines/support/programs.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
  },
})
