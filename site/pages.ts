// Which files of the repository are pages of the site, and where they appear. All paths are from the repository's root.
import { readdirSync } from 'node:fs'
import { relative, sep } from 'node:path'
import { fromRoot, projectRoot } from '../scripts/project.ts'

const RENAMED: Record<string, string> = { 'README.md': 'readme.md', 'docs/README.md': 'contents.md' }

export const pathFromRoot = (absolute: string): string => relative(projectRoot, absolute).replaceAll(sep, '/')

export function manualPages(): string[] {
  const docs = readdirSync(fromRoot('docs'), { recursive: true, encoding: 'utf8' })
  return [
    'README.md',
    ...docs.map((name) => pathFromRoot(fromRoot('docs', name))).filter((path) => path.endsWith('.md')),
  ]
}

export const isPage = (path: string): boolean => /^(README|(docs|site)\/.*)\.md$/.test(path)

/** The page's place in the site, as VitePress's `rewrites` wants it. */
export const placeOf = (page: string): string => RENAMED[page] ?? page.replace(/^(docs|site)\//, '')

/** Names the page that shows any other file or folder. It has no dot, since routers and servers read that as a type. */
export const sourceNameOf = (path: string): string => path.replaceAll('.', '-')

/** The address of a page, a file or a folder, without the site's base. */
export function addressOf(path: string): string {
  return isPage(path) ? `/${placeOf(path).replace(/\.md$/, '.html')}` : `/source/${sourceNameOf(path)}.html`
}
