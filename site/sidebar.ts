import { readFileSync } from 'node:fs'
import { marked } from 'marked'
import type { DefaultTheme } from 'vitepress'
import { fromRoot } from '../scripts/project.ts'
import { addressOf } from './pages.ts'

const inFolder = (folder: string, ...names: string[]): string[] => names.map((name) => `${folder}/${name}.md`)
const guides = (...names: string[]): string[] => inFolder('docs/guides', ...names)
const reference = (...names: string[]): string[] => inFolder('docs/reference', ...names)

const SECTIONS: Record<string, string[]> = {
  'Start here': guides('first-upload', 'forms', 'large-files', 'own-interface', 'testing'),
  'More guides': guides(
    'own-server',
    's3',
    'tus',
    'form-field',
    'recipes',
    'shadcn',
    'without-react',
    'machines',
    'inspecting',
  ),
  Migration: [
    ...guides('from-react-dropzone', 'from-react-dropzone-uploader', 'from-react-upload-kit'),
    ...reference('react-dropzone-uploader'),
    'docs/upgrading.md',
  ],
  'Reference: the interface': reference(
    'component',
    'file-object',
    'field',
    'validation',
    'editor',
    'styling',
    'labels',
    'languages',
    'custom-components',
    'hooks',
    'create-uploader',
  ),
  'Reference: uploading': reference('requests', 'concurrency', 'resumable', 'reloads', 'tus', 's3'),
  'Reference: the server': reference('handler', 'protocol', 'server', 's3-backend'),
  'Reference: XState': reference('machines', 'statecharts', 'testing'),
  About: ['README.md', ...inFolder('docs', 'performance', 'design', 'how-it-is-tested', 'contributing', 'README')],
}

/** For the pages whose own heading would say nothing in the sidebar. */
const LABELS: Record<string, string> = { 'README.md': 'Overview and install', 'docs/README.md': 'All pages' }

/** As HTML. */
function headingOf(page: string): string {
  const heading = /^# (.+)/m.exec(readFileSync(fromRoot(page), 'utf8'))?.[1]
  if (!heading) throw new Error(`${page} has no heading.`)
  return marked.parseInline(heading, { async: false })
}

/** Throws unless it lists exactly these pages, so that none is out of a reader's reach. */
export function sidebarOf(pages: string[]): DefaultTheme.SidebarItem[] {
  const listed = Object.values(SECTIONS).flat()
  const problems = [
    ...pages.filter((page) => !listed.includes(page)).map((page) => `Add ${page} to site/sidebar.ts.`),
    ...listed.filter((page) => !pages.includes(page)).map((page) => `site/sidebar.ts lists ${page}, which is gone.`),
  ]
  if (problems.length > 0) throw new Error(problems.join('\n'))

  return Object.entries(SECTIONS).map(([text, section]) => ({
    text,
    items: section.map((page) => ({ text: LABELS[page] ?? headingOf(page), link: addressOf(page) })),
  }))
}
