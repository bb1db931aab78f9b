import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { marked } from 'marked'
import { afterAll } from 'vitest'
import { fromRoot } from '../../scripts/project'

/** The code of a guide, by the heading above it. Only the first block under each heading is taken. */
export function blocksOf(guide: string): Map<string, { code: string; name?: string }> {
  const blocks = new Map()
  let heading = ''
  for (const token of marked.lexer(readFileSync(fromRoot('docs/guides', guide), 'utf8'))) {
    if (token.type === 'heading') heading = token.text
    const isForBrowser = token.type === 'code' && /^tsx?\b/.test(token.lang) && !token.text.includes("'node:")
    if (isForBrowser && !blocks.has(heading))
      blocks.set(heading, { code: token.text, name: /file=(\S+)/.exec(token.lang)?.[1] })
  }
  return blocks
}

/**
 * Writes a page that holds the guides' code as it is printed, and returns its path. In the page, `load(heading)` imports
 * a block, and `show(heading, props)` renders the component that it exports.
 */
export function pageOfGuides(...guides: string[]): string {
  // Inside the checkout, where the blocks find their packages.
  mkdirSync(fromRoot('.cache'), { recursive: true })
  const folder = mkdtempSync(fromRoot('.cache/guides-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  const loaders = guides
    .flatMap((guide) => [...blocksOf(guide)])
    .map(([heading, { code, name }], index) => {
      // For the blocks that import it.
      if (name) writeFileSync(join(folder, name), code)
      writeFileSync(join(folder, `${index}.tsx`), code)
      return `${JSON.stringify(heading)}: () => import('./${index}')`
    })
  const page = `
    import { createRoot } from 'react-dom/client'
    import * as xstate from 'xstate'
    const load = (heading) => ({ ${loaders.join()} })[heading]()
    async function show(heading, props) {
      const [Example] = Object.values(await load(heading))
      createRoot(document.getElementById('root')).render(<Example {...props} />)
    }
    Object.assign(window, { load, show, xstate, notes: [] })`
  writeFileSync(join(folder, 'page.tsx'), page)
  return join(folder, 'page.tsx')
}
