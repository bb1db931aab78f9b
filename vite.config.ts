import { defineConfig } from 'vitest/config'
import { react18Aliases } from './scripts/project.ts'
import { sourceConfig } from './test/vitest.shared.ts'

const reactTests = { environment: 'jsdom', include: ['test/**/*.test.tsx'] }
const browserTests = { globalSetup: ['test/support/setupBrowser.ts'], testTimeout: 90_000 }
const engineTests = {
  globalSetup: ['test/engines/support/programs.ts'],
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 30 } },
}

/** The browser tests that `npm test` runs. They make real uploads. */
const smokeTests = ['test/browser/{chromiumFeatures,demo,harness}.test.ts']

// The scripts in package.json divide these projects among themselves.
export default defineConfig({
  ...sourceConfig,
  test: {
    ...sourceConfig.test,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: ['**/node_modules/**', 'test/{browser,model,s3,package,engines,site}/**'],
        },
      },
      {
        extends: true,
        test: {
          ...reactTests,
          name: 'react19',
          exclude: ['**/node_modules/**', '**/*.react18.test.tsx', 'test/model/**'],
          setupFiles: ['test/support/setupDom.ts'],
        },
      },
      {
        extends: true,
        resolve: { alias: react18Aliases },
        test: {
          ...reactTests,
          name: 'react18',
          exclude: ['**/node_modules/**', '**/*.react19.test.tsx'],
          setupFiles: ['test/react18/redirectRequire.ts', 'test/support/setupDom.ts'],
          // Aliases reach an ES module only when Vite loads it.
          server: { deps: { inline: ['@xstate/react', 'react-dropzone', 'react-hook-form'] } },
        },
      },
      { extends: true, test: { name: 'model', include: ['test/model/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          ...reactTests,
          name: 'model-react19',
          include: ['test/model/**/*.test.tsx'],
          exclude: ['**/*.react18.test.tsx'],
          setupFiles: ['test/support/setupDom.ts'],
        },
      },
      { extends: true, test: { ...browserTests, name: 'smoke', include: smokeTests } },
      {
        extends: true,
        test: {
          ...browserTests,
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          exclude: ['**/node_modules/**', ...smokeTests],
        },
      },
      {
        extends: true,
        test: {
          ...engineTests,
          name: 'translated',
          provide: { engine: 'chromium' },
          env: { TRANSLATE_PAGES: 'true' },
          include: [
            'test/browser/component/*.test.ts',
            'test/browser/{hooks,renderless,longList,recipes,registry,wizard,devtools,translator}.test.ts',
            'test/engines/{files,forms,formSubmits,keyboard,previews,recipes,requests}.test.ts',
          ],
          // These also run react-dropzone-uploader, whose text is not ours to fix.
          exclude: ['**/rdu*'],
        },
      },
      ...(['chromium', 'firefox', 'webkit'] as const).map((engine) => ({
        extends: true as const,
        test: { ...engineTests, name: engine, provide: { engine }, include: ['test/engines/*.test.ts'] },
      })),
      {
        extends: true,
        test: {
          name: 'types',
          include: [],
          typecheck: { enabled: true, include: ['test/types/*.test-d.ts'], tsconfig: 'test/types/tsconfig.json' },
        },
      },
    ],
  },
})
