import { slug } from 'github-slugger'
import type { MarkdownOptions } from 'vitepress'
import { scrollingCharts } from './charts.ts'
import { linksToPages } from './links.ts'
import { liveExamples } from './liveExamples.ts'
import { labelledCells } from './tables.ts'
import { textStaysText } from './text.ts'

export const markdown: MarkdownOptions = {
  anchor: { slugify: (heading) => slug(heading) },
  // It would take `{...field}` at the end of a line for attributes.
  attrs: { disable: true },
  // The default colours have too little contrast.
  theme: { light: 'github-light-high-contrast', dark: 'github-dark-default' },
  config: (md) =>
    void md.use(textStaysText).use(linksToPages).use(scrollingCharts).use(labelledCells).use(liveExamples),
}
