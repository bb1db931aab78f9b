import { gzipSync } from 'node:zlib'
import { build, esmExternalRequirePlugin, type Rolldown } from 'vite'
import { fromRoot, sourceAliases } from '../scripts/project'

export interface BundleSize {
  /** Script and styles that load with the page, gzipped, in bytes. */
  upFront: number
  /** Chunks that load only when a feature asks for them. */
  onDemand: number
  modules: string[]
}

/** What a production Vite app pays for `source`, on top of React. */
export async function bundleSize(source: string): Promise<BundleSize> {
  const entry = fromRoot('bench/entry.js')
  const { output } = (await build({
    root: fromRoot('bench'),
    configFile: false,
    logLevel: 'error',
    oxc: { jsx: { runtime: 'automatic', development: false } },
    resolve: { alias: sourceAliases },
    plugins: [
      esmExternalRequirePlugin({ external: [/^react(-dom)?($|\/)/] }),
      { name: 'entry', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? source : null) },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: entry, preserveEntrySignatures: 'allow-extension' },
    },
  })) as Rolldown.RolldownOutput

  const chunks = output.filter((file) => file.type === 'chunk')
  const eager = new Set(chunks.filter((chunk) => chunk.isEntry).flatMap((chunk) => [chunk.fileName, ...chunk.imports]))
  const size: BundleSize = { upFront: 0, onDemand: 0, modules: [] }
  for (const file of output) {
    const isEager = file.type === 'asset' || eager.has(file.fileName)
    const bytes = gzipSync(file.type === 'chunk' ? file.code : file.source, { level: 9 }).length
    size[isEager ? 'upFront' : 'onDemand'] += bytes
    if (isEager && file.type === 'chunk') size.modules.push(...file.moduleIds)
  }
  return size
}

export const SOURCES = {
  component: `export { MachineDropzone } from 'machine-dropzone'
    import 'machine-dropzone/styles.css'`,
  useUploader: `export { useUploader } from 'machine-dropzone'`,
  useDropzone: `export { useDropzone } from 'machine-dropzone'`,
  'react-dropzone': `export { default, useDropzone, ErrorCode } from 'machine-dropzone/react-dropzone'`,
}
