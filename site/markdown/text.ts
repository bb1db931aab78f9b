// VitePress compiles each page as a Vue template. The manual is written for GitHub, where none of its text is code.
import type { MarkdownRenderer } from 'vitepress'

const COMMENT = /<!--[^]*?-->/g
const START_OF_UNKNOWN_TAG = /<(?!\/?(?:br|kbd|sub|sup|details|summary) ?\/?>)/g

const asText = (html: string): string => html.replace(COMMENT, '').replace(START_OF_UNKNOWN_TAG, '&lt;')

/** Shows `<MachineDropzone>`, `{{ value }}` and `:smile:` as they are written. */
export function textStaysText(md: MarkdownRenderer): void {
  md.disable('emoji')
  md.core.ruler.after('inline', 'tags_as_text', ({ tokens }) => {
    for (const token of tokens.flatMap((block) => [block, ...(block.children ?? [])])) {
      if (token.type === 'html_block' || token.type === 'html_inline') token.content = asText(token.content)
    }
  })
  const render = md.renderer.render.bind(md.renderer)
  md.renderer.render = (...args) => render(...args).replaceAll('{{', '&#123;&#123;')
}
