// A page for each file and folder that the manual links to, since the site has no repository to send its readers to.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { extname } from 'node:path'
import { marked } from 'marked'
import { fromRoot } from '../../scripts/project.ts'
import { targetOf } from '../markdown/links.ts'
import { addressOf, isPage, manualPages, sourceNameOf } from '../pages.ts'

const HIGHLIGHTED = ['css', 'html', 'js', 'json', 'jsx', 'md', 'ts', 'tsx']

const isFolder = (path: string): boolean => statSync(fromRoot(path)).isDirectory()

function linkedFrom(page: string): string[] {
  const targets: (string | undefined)[] = []
  marked.walkTokens(marked.lexer(readFileSync(fromRoot(page), 'utf8')), (token) => {
    if (token.type === 'link') targets.push(targetOf(token.href, page))
  })
  // VitePress reports the links that lead nowhere.
  return targets.filter((path) => path !== undefined).filter((path) => existsSync(fromRoot(path)))
}

/** Without what is hidden or installed, which may be private. */
function entriesIn(folder: string): string[] {
  const names = readdirSync(fromRoot(folder)).filter((name) => !/^(\.|node_modules$)/.test(name))
  return names.map((name) => `${folder}/${name}`)
}

const withItsFiles = (path: string): string[] =>
  isFolder(path) ? [path, ...entriesIn(path).filter((entry) => !isFolder(entry))] : [path]

function listOf(folder: string): string {
  const lines = entriesIn(folder).map((path) =>
    isFolder(path) ? `- \`${path}/\`` : `- [\`${path}\`](${addressOf(path)})`,
  )
  return lines.join('\n')
}

function contentOf(path: string): string {
  if (isFolder(path)) return listOf(path)
  if (/\.(png|jpg|svg)$/.test(path)) return `![${path}](/${path})`
  const code = readFileSync(fromRoot(path), 'utf8').trimEnd()
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return `${fence}${HIGHLIGHTED.find((language) => extname(path) === `.${language}`) ?? 'text'}\n${code}\n${fence}`
}

export default {
  paths: () =>
    [...new Set(manualPages().flatMap(linkedFrom).flatMap(withItsFiles))]
      .filter((path) => !isPage(path))
      .map((path) => ({ params: { name: sourceNameOf(path) }, content: `# \`${path}\`\n\n${contentOf(path)}` })),
}
