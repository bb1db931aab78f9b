import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { build, type Rolldown } from 'vite'
import { entries, fromRoot, tscPath } from './project'
import { inCascadeLayer, joinedStyles } from './styles'

const dist = fromRoot('dist')
const clientEntries = [
  fromRoot('src/index.ts'),
  fromRoot('src/components/renderless/index.ts'),
  fromRoot('src/devtools/index.ts'),
  fromRoot('src/editor/index.ts'),
  fromRoot('src/compat/react-dropzone/index.ts'),
]

function output(format: 'es' | 'cjs', extension: string): Rolldown.OutputOptions {
  return {
    format,
    // One file per module lets an app's bundler drop whole files, such as the machines behind `useDropzone`.
    preserveModules: true,
    preserveModulesRoot: fromRoot('src'),
    entryFileNames: `[name].${extension}`,
    exports: 'named',
    esModule: true,
    // `jest.mock` in older Jest cannot copy exports that are tagged as a `Module`.
    generatedCode: { symbols: format === 'es' },
    strict: format === 'cjs',
    banner: ({ facadeModuleId }) => (clientEntries.includes(join(facadeModuleId ?? '')) ? "'use client';" : ''),
  }
}

async function buildModules(): Promise<void> {
  await build({
    root: fromRoot(),
    configFile: false,
    logLevel: 'warn',
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      target: 'es2022',
      minify: false,
      lib: { entry: entries.map(({ source }) => source).filter((source) => source.endsWith('.ts')) },
      rolldownOptions: {
        external: (id) => !id.startsWith('.') && !isAbsolute(id),
        output: [output('es', 'js'), output('cjs', 'cjs')],
      },
    },
  })
}

/** Node's module resolution needs full file names, and a declaration must import others of its own format. */
function withFullImports(declaration: string, folder: string, extension: string): string {
  return declaration.replace(/(from |import |import\()(['"])(\.[^'"]*)\2/g, (_match, keyword, quote, path) => {
    const file = existsSync(join(folder, `${path}.d.ts`)) ? path : `${path}/index`
    return `${keyword}${quote}${file}.${extension}${quote}`
  })
}

function buildDeclarations(): void {
  execFileSync(process.execPath, [tscPath, '-p', fromRoot('tsconfig.build.json')], { stdio: 'inherit' })
  for (const name of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue
    const path = join(dist, name)
    const declaration = readFileSync(path, 'utf8')
    writeFileSync(path, withFullImports(declaration, dirname(path), 'js'))
    writeFileSync(path.replace(/ts$/, 'cts'), withFullImports(declaration, dirname(path), 'cjs'))
  }
}

function writeStylesheet(name: string, styles: string): void {
  writeFileSync(join(dist, name), styles)
  // TypeScript checks that even a bare `import 'x.css'` resolves. `exports` names the CommonJS declaration, since
  // under node16 a CommonJS file may not import the other.
  for (const extension of ['d.ts', 'd.cts']) writeFileSync(join(dist, `${name}.${extension}`), 'export {}\n')
}

function buildStyles(): void {
  const styles = joinedStyles()
  writeStylesheet('styles.css', styles)
  writeStylesheet('styles.layer.css', inCascadeLayer(styles))
}

await buildModules()
buildDeclarations()
buildStyles()
