import { JSDOM } from 'jsdom'
import { createMarkdownRenderer } from 'vitepress'
import { expect, test } from 'vitest'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { fromRoot } from '../../scripts/project'
import { markdown } from '../../site/markdown/options'
import { manualPages } from '../../site/pages'
import { sidebarOf } from '../../site/sidebar'

const renderer = await createMarkdownRenderer(fromRoot(), markdown, '/base/')

/** As VitePress does: first Markdown, and then Vue. */
async function shown(text: string): Promise<HTMLElement> {
  const template = `<div>${renderer.render(text, { path: fromRoot('docs/guides/page.md') })}</div>`
  return new JSDOM(await renderToString(createSSRApp({ template }))).window.document.body
}

test.each([
  '<MachineDropzone> takes files.',
  '<MachineDropzone />',
  'Write <MachineDropzone name="a"> or <script>.',
  'Pass styles={{ dropzone: 1 }} to it.',
  'It takes {...field}',
  'A time of 1:100:2 and :smile:',
])('%s stays text', async (text) => {
  expect((await shown(text)).textContent.trim()).toBe(text)
})

test('so do braces in code, while a comment is hidden and a line break works', async () => {
  const body = await shown('<!-- generated -->\n\n`{{ a }}`<br>b\n\n```tsx\nconst a = <A b={{ c: 1 }} />\n```')
  expect([...body.querySelectorAll('code')].map((code) => code.textContent)).toEqual([
    '{{ a }}',
    'const a = <A b={{ c: 1 }} />',
  ])
  expect(body.querySelectorAll('br')).toHaveLength(1)
  expect(body.textContent).not.toContain('generated')
})

test("headings have GitHub's anchors", async () => {
  const body = await shown('## 1. Use `usePaste(options)`\n\n## `<Zone>`, a_b & more\n\n## Again\n\n## Again')
  const anchors = [...body.querySelectorAll('h2')].map(({ id }) => id)
  expect(anchors).toEqual(['1-use-usepasteoptions', 'zone-a_b--more', 'again', 'again-1'])
})

test.each([
  ['forms.md#a', '/base/guides/forms.html#a'],
  ['../../README.md#get-started', '/base/readme.html#get-started'],
  ['../../demo/App.tsx', '/base/source/demo/App-tsx.html'],
  ['../../examples/s3-backend/', '/base/source/examples/s3-backend.html'],
  ['#here', '#here'],
  ['https://example.test/a.md', 'https://example.test/a.md'],
])('a link to %s leads to %s', async (href, address) => {
  expect((await shown(`[link](${href})`)).querySelector('a')!.getAttribute('href')).toBe(address)
})

test('the sidebar refuses to leave a page out, or to list one that is gone', () => {
  expect(() => sidebarOf([...manualPages(), 'docs/new.md'])).toThrow('Add docs/new.md to site/sidebar.ts.')
  expect(() => sidebarOf(manualPages().slice(1))).toThrow('lists README.md, which is gone')
})
