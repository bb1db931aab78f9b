import type { MarkdownRenderer } from 'vitepress'

/** Gives each cell its column's heading, so that a phone can show a wide table's rows as cards. */
export function labelledCells(md: MarkdownRenderer): void {
  md.core.ruler.push('labelled_cells', ({ tokens }) => {
    let headings: string[] = []
    let column = 0
    tokens.forEach((token, index) => {
      if (token.type === 'table_open') headings = []
      if (token.type === 'tr_open') column = 0
      if (token.type === 'th_open') headings.push(tokens[index + 1]!.children!.map(({ content }) => content).join(''))
      // An empty heading would tell a screen reader nothing.
      if (token.type === 'th_open' && !headings.at(-1)) token.tag = tokens[index + 2]!.tag = 'td'
      if (token.type === 'td_open') token.attrSet('data-label', headings[column++] ?? '')
    })
  })
}
