import { text } from 'node:stream/consumers'
import { bundlePage, type BundleOptions } from '../../support/bundlePage'
import { closeAfterTest } from '../../support/fixtures'
import { TRANSLATES_PAGES } from '../../support/openPage'
import { serve, type Handler, type Routes, type TestServer } from '../../support/serve'
import { translatePage } from '../../support/translator'
import { createUploadRecorder } from '../../support/uploadServer'

export interface SiteOptions extends BundleOptions {
  /** Handlers on the page's own origin. */
  routes?: Routes
  /** The page's query string. */
  query?: Record<string, string>
  /** A script or a function that runs in each page before the page's own. */
  before?: string | (() => unknown)
}

/** Runs in the page, since classic WebDriver tells nothing of errors or of the console. */
function reportProblems(): void {
  const report = (problem: string) => navigator.sendBeacon('/problems', problem)
  addEventListener('error', ({ message }) => report(`uncaught: ${message}`))
  addEventListener('unhandledrejection', ({ reason }) => report(`uncaught: ${reason}`))
  Object.assign(console, {
    error: (...parts) => report(`error: ${parts.join(' ')}`),
    warn: (...parts) => report(`warning: ${parts.join(' ')}`),
  })
}

/** A browser silently repeats a request that fails on a reused connection, which would hide the failure from the page. */
const withoutKeepAlive =
  (handler: Handler): Handler =>
  (request, response) =>
    handler(request, response.setHeader('Connection', 'close'))

const usedOrigins = new Set<string>()

/** The tests of a file share a profile, so only a new origin has empty storage. */
async function serveOnNewOrigin(routes: Routes): Promise<TestServer> {
  const server = closeAfterTest(await serve(routes))
  if (usedOrigins.has(server.url)) return serveOnNewOrigin(routes)
  usedOrigins.add(server.url)
  return server
}

/** Bundles a page (see `bundlePage`), and serves it on loopback until the test ends. */
export async function startSite(name: string, { routes, query, before = '', ...options }: SiteOptions = {}) {
  const translate = TRANSLATES_PAGES ? `(${translatePage})({})` : ''
  const script = [reportProblems, translate, before]
    .map((part) => (typeof part === 'string' ? part : `(${part})()`))
    .join(';\n')
  const bundle = await bundlePage(name, options)
  const uploads = createUploadRecorder()
  const problems: string[] = []
  const { url } = await serveOnNewOrigin({
    '/': withoutKeepAlive(bundle.withScript(script)),
    '/upload': uploads.handler,
    '/problems': async (request, response) => response.end(void problems.push(await text(request))),
    ...routes,
  })
  return { url: url + bundle.path + (query ? `?${new URLSearchParams(query)}` : ''), origin: url, uploads, problems }
}
