import type { MarkdownRenderer } from 'vitepress'

/** A chart that shrank to a phone's width could not be read, so it scrolls sideways. */
export function scrollingCharts(md: MarkdownRenderer): void {
  const renderImage = md.renderer.rules.image!
  md.renderer.rules.image = (tokens, index, ...rest) => {
    const image = renderImage(tokens, index, ...rest)
    return tokens[index]!.attrGet('src')?.endsWith('.svg') ? `<span class="chart" tabindex="0">${image}</span>` : image
  }
}
