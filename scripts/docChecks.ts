import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import GithubSlugger from 'github-slugger'
import { marked, type MarkedToken } from 'marked'
import { fromRoot, tscPath } from './project'

export interface CheckResult {
  count: number
  problems: string[]
}

interface Example {
  page: string
  /** The line of the opening fence. */
  line: number
  extension: string
  /** From `file=` after the language. */
  name: string | undefined
  code: string
}

const extensions: Record<string, string> = { ts: 'ts', typescript: 'ts', tsx: 'tsx' }

function tokensOf(page: string): MarkedToken[] {
  const tokens: MarkedToken[] = []
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (token) => void tokens.push(token as MarkedToken))
  return tokens
}

function examplesOf(page: string): Example[] {
  const lines = readFileSync(page, 'utf8').split('\n')
  let line = 0
  return tokensOf(page).flatMap((token) => {
    const extension = token.type === 'code' && extensions[token.lang?.split(' ')[0] ?? '']
    if (!extension) return []
    const fence = token.raw.trim().split('\n')[0]!
    line = lines.findIndex((text, index) => index >= line && text.trim().endsWith(fence)) + 1
    return { page, line, extension, name: /file=(\S+)/.exec(fence)?.[1], code: token.text }
  })
}

function isImported({ page, name }: Example, examples: Example[]): boolean {
  const imports = ['.', '@'].map((root) => `from '${root}/${name?.replace(/\.tsx?$/, '')}'`)
  return examples.some((other) => other.page === page && imports.some((text) => other.code.includes(text)))
}

/** An app with the tarball in its `node_modules`. It lies inside the checkout, where it finds all other packages. */
function createAppWith(tarball: string): string {
  mkdirSync(fromRoot('.cache'), { recursive: true })
  const folder = mkdtempSync(fromRoot('.cache/examples-'))
  const installed = join(folder, 'node_modules/machine-dropzone')
  mkdirSync(installed, { recursive: true })
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: installed })

  // Without a manifest of its own, the app would take the name `machine-dropzone` to mean the checkout.
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  const config = {
    extends: fromRoot('tsconfig.json'),
    // A new Next.js app has this alias.
    compilerOptions: { paths: { '@/*': ['./*'] }, types: ['node'], declaration: false, moduleDetection: 'force' },
    include: ['.'],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  return folder
}

/**
 * Compiles each `ts` and `tsx` block as a module of its own against the packed package, and reports errors at their
 * line in the page.
 */
export function checkExamples(pages: string[], tarball: string): CheckResult {
  const examples = pages.flatMap(examplesOf)
  if (examples.length === 0) return { count: 0, problems: [] }

  const folder = createAppWith(tarball)
  examples.forEach(({ extension, code }, index) => writeFileSync(join(folder, `${index}.${extension}`), code))
  for (const { name, code } of examples.filter((example) => isImported(example, examples))) {
    mkdirSync(dirname(join(folder, name!)), { recursive: true })
    writeFileSync(join(folder, name!), code)
  }
  const tsc = spawnSync(process.execPath, [tscPath, '--pretty', 'false'], { cwd: folder, encoding: 'utf8' })
  rmSync(folder, { recursive: true })

  const report = (tsc.stdout + tsc.stderr).replace(/^(\d+)\.tsx?\((\d+),\d+\)/gm, (_match, index, offset) => {
    const { page, line } = examples[Number(index)]!
    return `${relative(fromRoot(), page)}:${line + Number(offset)}`
  })
  return { count: examples.length, problems: tsc.status === 0 ? [] : report.trim().split(/\n(?! )/) }
}

function linksOf(page: string): string[] {
  return tokensOf(page).flatMap((token) => {
    if (token.type === 'link' || token.type === 'image') return token.href
    if (token.type !== 'html') return []
    return [...token.text.matchAll(/\b(?:href|src|srcset)="([^"]*)"/g)].map((match) => match[1]!)
  })
}

function plainText(token: MarkedToken): string {
  if ('tokens' in token && token.tokens) return (token.tokens as MarkedToken[]).map(plainText).join('')
  return 'text' in token ? token.text : ''
}

function anchorsOf(page: string): string[] {
  const slugger = new GithubSlugger()
  return tokensOf(page).flatMap((token) => (token.type === 'heading' ? slugger.slug(plainText(token)) : []))
}

/** Checks that each relative link leads to a file, and to a heading if it names one. */
export function checkLinks(pages: string[]): CheckResult {
  const links = pages
    .flatMap((page) => linksOf(page).map((href) => ({ page, href })))
    .filter(({ href }) => !/^[a-z]+:/i.test(href))

  const problems = links.flatMap(({ page, href }) => {
    const [path, anchor] = href.split('#').map(decodeURIComponent)
    const target = path ? resolve(dirname(page), path) : page
    const place = `${relative(fromRoot(), page)}: ${href}`
    if (!existsSync(target)) return `${place} leads to no file`
    if (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor)) return `${place} leads to no heading`
    return []
  })
  return { count: links.length, problems }
}
