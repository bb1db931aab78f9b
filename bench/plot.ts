import { ms, type Finding } from './findings'

const WIDTH = 720
const LABELS = 140
const LONGEST_BAR = 490
const ROW = 22

const STYLE = `text{font:13px system-ui,sans-serif;fill:#1f2430}.title{font-weight:600}.page{fill:#fff}rect{fill:#aab1bf}.ours{fill:#2f54c9}
@media (prefers-color-scheme:dark){text{fill:#e4e7ee}.page{fill:#14171d}rect{fill:#5b6372}.ours{fill:#86a4ff}}`

/** One group of bars for each timed work, each group on a scale of its own. */
export function plot(findings: Finding[]): string {
  const shapes: string[] = []
  let y = 8
  for (const { work, bars } of findings) {
    if (!bars) continue
    shapes.push(`<text class="title" x="16" y="${(y += ROW)}">${work.replaceAll('`', '')}</text>`)
    const slowest = Math.max(...Object.values(bars))
    for (const [index, [name, time]] of Object.entries(bars).entries()) {
      const length = Math.max(2, Math.round((time / slowest) * LONGEST_BAR))
      y += ROW
      shapes.push(
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect${index === 0 ? ' class="ours"' : ''} x="${LABELS}" y="${y - 12}" width="${length}" height="15" rx="2"/>`,
        `<text x="${LABELS + length + 6}" y="${y}">${ms(time)}</text>`,
      )
    }
    y += 12
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 8}" width="${WIDTH}" role="img">
<title>Time taken by each uploader. Shorter is better.</title>
<style>${STYLE}</style>
<rect class="page" width="100%" height="100%"/>
${shapes.join('\n')}
</svg>
`
}
