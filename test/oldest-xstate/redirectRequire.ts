import Module, { createRequire } from 'node:module'
import { isXStateImport, oldestImporter } from './oldestXState'

// Node itself loads CommonJS packages such as @xstate/react, so Vite never sees their `require('xstate')`.
// Node 20 has no public hook for `require`.
const loader = Module as unknown as { _resolveFilename: (request: string, ...rest: unknown[]) => string }
const resolveFilename = loader._resolveFilename
const oldestParent = Object.assign(new Module(oldestImporter), {
  filename: oldestImporter,
  paths: createRequire(oldestImporter).resolve.paths('xstate'),
})

loader._resolveFilename = (request, parent, ...rest) =>
  resolveFilename.call(Module, request, isXStateImport(request) ? oldestParent : parent, ...rest)
