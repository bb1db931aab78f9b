import { posix } from 'node:path'
import { table } from '../markdownTable'
import { markersIn, withContent, type Marker } from './markers'
import type { Member, Source } from './Source'

const code = (text: string): string => `\`${text}\``
/** Any other default is in words, such as "no limit". */
const LITERAL = /^('.*'|\[.*\]|[\d_.]+|true|false|null|Infinity)$/

/** `@manual docs/page.md#heading` makes the name a link. TypeScript would read a path after `@see` as a symbol. */
function nameCell({ name, isOptional, tags: { manual } }: Member, isResult: boolean, page: string): string {
  const text = code(isResult && isOptional ? `${name}?` : name)
  if (!manual || manual === page) return text
  const href = manual.startsWith(`${page}#`) ? manual.slice(page.length) : posix.relative(posix.dirname(page), manual)
  return `[${text}](${href})`
}

function defaultCell({ isOptional, tags }: Member, isResult: boolean): string {
  if (!isOptional && !isResult) return 'Required'
  if (!tags.default || tags.default === 'none') return ''
  return LITERAL.test(tags.default) ? code(tags.default) : tags.default
}

function descriptionCell({ description, tags: { deprecated } }: Member): string {
  return deprecated === undefined ? description : ['**Deprecated.**', deprecated, description].filter(Boolean).join(' ')
}

function tableOf({ members, isResult }: Marker, page: string): string {
  const rows = members.map((member) => [
    nameCell(member, isResult, page),
    code(member.type),
    defaultCell(member, isResult),
    descriptionCell(member),
  ])
  const hasDefaults = rows.some((row) => row[2])
  return table(
    [['Name', 'Type', 'Default', 'Description'], ...rows]
      .map((row) => (hasDefaults ? row : row.toSpliced(2, 1)))
      .map((row) => row.map((cell) => cell.replaceAll('|', '\\|'))),
  )
}

/** The text of a page, with each table as the source has it now. `page` is its path from the project's root. */
export function withTables(page: string, text: string, source: Source): string {
  return markersIn(text, source).reduce(
    (result, marker) => result.replace(marker.block, () => withContent(marker, tableOf(marker, page))),
    text,
  )
}
