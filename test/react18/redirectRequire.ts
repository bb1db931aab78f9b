import Module, { createRequire } from 'node:module'

// Node itself loads CommonJS packages such as Testing Library, so Vite's aliases never see their `require('react')`.
// Node 20 has no public hook for `require`.
const loader = Module as unknown as { _resolveFilename: (request: string, ...rest: unknown[]) => string }
const resolveFilename = loader._resolveFilename
const requireHere = createRequire(import.meta.url)

const react18Files = new Map(
  [
    'react',
    'react/jsx-runtime',
    'react/jsx-dev-runtime',
    'react-dom',
    'react-dom/client',
    'react-dom/server',
    'react-dom/test-utils',
  ].map((request) => [request, requireHere.resolve(request)]),
)

loader._resolveFilename = (request, ...rest) =>
  react18Files.get(request) ?? resolveFilename.call(Module, request, ...rest)
