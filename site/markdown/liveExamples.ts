// Runs each ```tsx live block above its code, and the file of each <!-- live: path --> in its place.
import { createHash } from 'node:crypto'
import type { MarkdownRenderer, Plugin } from 'vitepress'
import { fromRoot } from '../../scripts/project.ts'

const LIVE_FENCE = /^tsx\s(.*\s)?live(\s|$)/
const LIVE_COMMENT = /^<!-- live: (\S+) -->\s*$/

/** The examples' modules, which are on no disk, by their paths. */
const modules = new Map<string, string>()

/** It is named by its code, so that the development server reloads an example that was edited. */
function addModule(code: string): string {
  const address = `/site/live/example-${createHash('sha256').update(code).digest('hex').slice(0, 12)}.tsx`
  modules.set(fromRoot(address), code)
  return address
}

const tagFor = (code: string, attributes = ''): string =>
  `<LiveExample :load="() => import('${addModule(code)}')" ${attributes}/>\n`

export function liveExamples(md: MarkdownRenderer): void {
  md.core.ruler.after('block', 'live_files', ({ tokens }) => {
    for (const token of tokens) {
      const path = token.type === 'html_block' && LIVE_COMMENT.exec(token.content)?.[1]
      if (path) Object.assign(token, { type: 'live_file', content: path })
    }
  })
  md.renderer.rules.live_file = (tokens, index) =>
    tagFor(`export { default } from ${JSON.stringify(`/${tokens[index]!.content}`)}`, 'tailwind ')

  const renderFence = md.renderer.rules.fence!
  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const { info, content } = tokens[index]!
    return (LIVE_FENCE.test(info) ? tagFor(content) : '') + renderFence(tokens, index, ...rest)
  }
}

export const exampleModules: Plugin = {
  name: 'live-example-modules',
  enforce: 'pre',
  resolveId: (id) => [id, fromRoot(id)].find((path) => modules.has(path)),
  // Examples run only in the browser, so the build of the pages' HTML can skip them and all that they import.
  load: (id, options) => (modules.has(id) && options?.ssr ? 'export default undefined' : modules.get(id)),
}
