import { posix } from 'node:path'
import type { MarkdownEnv, MarkdownRenderer } from 'vitepress'
import { addressOf, pathFromRoot } from '../pages.ts'

/** The file or folder that a page's link leads to. Nothing for a link within the page, or with a host or a root. */
export function targetOf(href: string, page: string): string | undefined {
  if (/^([a-z]+:|[/#])/i.test(href)) return undefined
  return posix.join(posix.dirname(page), decodeURIComponent(href.replace(/\/?(#.*)?$/, '')))
}

/** The Markdown links to files, as GitHub needs. This leads each link to the file's page on the site. */
export function linksToPages(md: MarkdownRenderer): void {
  md.core.ruler.push('links_to_pages', ({ tokens, env }) => {
    const { realPath, path }: MarkdownEnv = env
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const href = token.type === 'link_open' && token.attrGet('href')
      const target = href && targetOf(href, pathFromRoot(realPath ?? path))
      if (target) token.attrSet('href', addressOf(target) + href.replace(/^[^#]*/, ''))
    }
  })
}
