import { extname, join, relative, resolve, sep } from 'node:path'
import tailwindcss from '@tailwindcss/vite'
import { build, type Alias, type Rolldown } from 'vite'
import { registryAliases } from '../../registry/build'
import { fromRoot, projectRoot, react18Aliases, sourceAliases } from '../../scripts/project'
import { pathOf, type Handler } from './serve'

export interface BundleOptions {
  /** @default 19 */
  react?: 18 | 19
  /** @default 'development' */
  mode?: 'development' | 'production'
  /** Where the package's entries are, if not in `src`. */
  aliases?: Alias[]
}

export interface Bundle {
  /** The page's path on the server. */
  path: string
  handler: Handler
  /** Serves the page with a script that runs before its own. */
  withScript: (script: string) => Handler
}

type Files = Map<string, string | Uint8Array>

const contentTypes: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
}

/** Serves files by path, with `index.html` for a folder. */
export function serveFiles(files: Files): Handler {
  return (request, response) => {
    const path = pathOf(request).replace(/\/$/, '/index.html')
    const content = files.get(path)
    // Browsers ask for the icon unbidden, and log a 404 as an error.
    if (content === undefined) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end()
    return response
      .writeHead(200, { 'Content-Type': contentTypes[extname(path)] ?? 'application/octet-stream' })
      .end(content)
  }
}

function htmlShell(files: Files): string {
  const styles = [...files.keys()].filter((path) => path.endsWith('.css'))
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Test page</title>
${styles.map((path) => `<link rel="stylesheet" href="${path}">`).join('')}
<main id="root"></main>
<script type="module" src="/page.js"></script>
</html>`
}

async function bundle(input: string, { react, mode, aliases }: Required<BundleOptions>): Promise<Bundle> {
  const isHtml = input.endsWith('.html')
  const root = fromRoot(relative(projectRoot, input).split(sep)[0]!)
  const { output } = (await build({
    root,
    mode,
    configFile: false,
    logLevel: 'error',
    plugins: /recipes|registry/.test(relative(root, input)) ? [tailwindcss()] : [],
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    resolve: {
      alias: [...aliases, ...registryAliases, ...(react === 18 ? react18Aliases : [])],
      conditions: ['module', 'browser', mode],
    },
    build: {
      write: false,
      target: 'esnext',
      minify: mode === 'production',
      reportCompressedSize: false,
      rolldownOptions: { input, output: { entryFileNames: 'page.js' } },
    },
  })) as Rolldown.RolldownOutput

  const files: Files = new Map(
    output.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]),
  )
  if (!isHtml) files.set('/index.html', htmlShell(files))
  const page = isHtml ? `/${relative(root, input).replaceAll(sep, '/')}` : '/index.html'
  return {
    path: isHtml ? page : '/',
    handler: serveFiles(files),
    withScript(script) {
      const html = String(files.get(page)).replace('<script', '<script src="/before.js"></script><script')
      return serveFiles(new Map([...files, [page, html], ['/before.js', script]]))
    },
  }
}

const bundles = new Map<string, Promise<Bundle>>()

/**
 * Bundles a page in memory, once per process. `page` is the name of a module in test/browser/pages, or the path of a
 * module or an HTML file from the project's root. A module finds `#root` in its document.
 */
export function bundlePage(page: string, options: BundleOptions = {}): Promise<Bundle> {
  const { react = 19, mode = 'development', aliases = sourceAliases } = options
  const input = resolve(projectRoot, extname(page) ? page : join('test/browser/pages', `${page}.tsx`))
  const key = [input, react, mode, aliases[0]?.replacement].join()
  if (!bundles.has(key)) bundles.set(key, bundle(input, { react, mode, aliases }))
  return bundles.get(key)!
}
