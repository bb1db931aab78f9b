import type { Server } from 'node:http'
import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { createServer, type Plugin } from 'vite'
import { registryAliases } from '../../registry/build'
import { fromRoot, sourceAliases } from '../../scripts/project'
import { maxUploadBytes } from '../settings'
import { findRoute, startDemoApi } from './api'

// On Node 20, the AWS SDK would print eight lines about its future versions before the demo's address.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true'

const api = await startDemoApi()
process.on('exit', api.close)
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit())

const mountApi: Plugin = {
  name: 'demo-api',
  configureServer({ middlewares, httpServer }) {
    // Node ends a request after five minutes, and a slow upload takes longer.
    Object.assign(httpServer as Server, { requestTimeout: 0 })
    middlewares.use((request, response, next) => {
      const handler = findRoute(api.routes, request.url)
      if (handler) handler(request, response)
      else next()
    })
  },
}

const vite = await createServer({
  root: fromRoot('demo'),
  configFile: false,
  appType: 'mpa',
  clearScreen: false,
  plugins: [react(), tailwindcss(), mountApi],
  resolve: { alias: [...sourceAliases, ...registryAliases] },
  server: { host: '127.0.0.1', port: Number(process.env.PORT ?? 5173) },
})
await vite.listen()

console.log(`Demo: ${vite.resolvedUrls?.local[0]}`)
console.log(`Files of up to ${maxUploadBytes / 1024 ** 3} GiB go to ${api.folder}, which is deleted on exit.`)
