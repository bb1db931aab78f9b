import type { Plugin } from 'vitepress'
import { registryFiles } from '../registry/build.ts'

/** Serves the shadcn registry's items, and adds them to the build. */
export const registryPlugin: Plugin = {
  name: 'shadcn-registry',
  configureServer({ middlewares, config }) {
    middlewares.use((request, response, next) => {
      const name = request.url!.split('?')[0]!.slice(config.base.length)
      const text = /^r\/.*\.json$/.test(name) && registryFiles()[name]
      if (text) response.setHeader('Content-Type', 'application/json').end(text)
      else next()
    })
  },
  generateBundle() {
    for (const [fileName, source] of Object.entries(registryFiles())) this.emitFile({ type: 'asset', fileName, source })
  },
}
