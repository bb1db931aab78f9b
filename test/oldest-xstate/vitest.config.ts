import { defineConfig, type Plugin } from 'vitest/config'
import { sourceConfig } from '../vitest.shared.ts'
import { isXStateImport, oldestImporter } from './oldestXState.ts'

const redirectImports: Plugin = {
  name: 'oldest-xstate',
  enforce: 'pre',
  resolveId(specifier, _importer, options) {
    return isXStateImport(specifier) ? this.resolve(specifier, oldestImporter, options) : null
  },
}

const setupFiles = ['test/oldest-xstate/redirectRequire.ts', 'test/oldest-xstate/expectOldest.ts']
const shared = {
  ...sourceConfig.test,
  // The plugin reaches an ES module only when Vite loads it.
  server: { deps: { inline: ['@statelyai/inspect'] } },
}
const project = (test: object) => ({ ...sourceConfig, plugins: [redirectImports], test: { ...shared, ...test } })

/** The machines' tests, on the oldest XState that package.json allows. */
export default defineConfig({
  ...sourceConfig,
  test: {
    ...sourceConfig.test,
    globalSetup: ['test/oldest-xstate/install.ts'],
    projects: [
      project({ name: 'node', include: ['test/machines/**/*.test.ts'], setupFiles }),
      project({
        name: 'react19',
        environment: 'jsdom',
        include: ['test/machines/**/*.test.tsx'],
        exclude: ['**/*.react18.test.tsx'],
        setupFiles: [...setupFiles, 'test/support/setupDom.ts'],
      }),
    ],
  },
})
