import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { Source } from '../../scripts/reference/Source'
import { withTables } from '../../scripts/reference/tables'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const TYPES = `
interface Box<T> { value: T }
type Check = (file: string, strict?: boolean) => boolean
interface Shared {
  /**
   * How many, over
   * two lines.
   * @default 6
   * @manual docs/guides/limits.md#how-many
   */
  limit?: number | 'auto'
  /** @deprecated Use \`limit\`. */
  most?: number
}
export interface Options<T> extends Shared {
  /** Where it goes, for $& too. */
  url: string
  /**
   * Decides.
   * @default every file passes
   */
  check?: Check
  /** Wraps. */
  wrap(item: T, context: { signal: unknown }): Promise<{ box: Box<T> }> | Box<T>
}
export interface Bare {
  /** @default 1 */
  first?: number
  second: string
}`

function fill(request: string, closing = '<!-- /props -->'): string {
  const folder = closeAfterTest(createTempFolder({ 'tsconfig.json': '{}', 'a.ts': TYPES }))
  const source = closeAfterTest(new Source(folder.path('.')))
  return withTables('docs/reference/a.md', `Before\n\n<!-- props: ${request} -->\nOld\n${closing}\n\nAfter\n`, source)
}

const rowsOf = (request: string): string[] =>
  fill(request)
    .split('\n')
    .filter((line) => /^\| [^-]/.test(line))
    .map((line) => line.replace(/ +/g, ' '))

test('a table has the name, type, default and description of each member', () => {
  expect(rowsOf('a.ts#Options')).toEqual([
    '| Name | Type | Default | Description |',
    '| `url` | `string` | Required | Where it goes, for $& too. |',
    '| `check` | `(file, strict?) => boolean` | every file passes | Decides. |',
    '| `wrap` | `(item, context) => Promise<{ box }> \\| Box` | Required | Wraps. |',
    "| [`limit`](../guides/limits.md#how-many) | `number \\| 'auto'` | `6` | How many, over two lines. |",
    '| `most` | `number` | | **Deprecated.** Use `limit`. |',
  ])
})

test('a result marks what is optional, and has no column that would be empty', () => {
  expect(rowsOf('a.ts#Options result pick most url')).toEqual([
    '| Name | Type | Description |',
    '| `most?` | `number` | **Deprecated.** Use `limit`. |',
    '| `url` | `string` | Where it goes, for $& too. |',
  ])
})

test('nothing of a `partial` type is required', () => {
  expect(rowsOf('a.ts#Options partial pick url')[1]).toBe('| `url` | `string` | Where it goes, for $& too. |')
})

test('`own` and `omit` leave members out', () => {
  expect(rowsOf('a.ts#Options own omit check').map((row) => row.split(' ')[1])).toEqual(['Name', '`url`', '`wrap`'])
})

test('only the block changes, and the formatter leaves it as it is', () => {
  const page = fill('a.ts#Options')
  expect(page).toMatch(/^Before\n\n<!-- props: a.ts#Options -->\n\n\|[^]*\|\n\n<!-- \/props -->\n\nAfter\n$/)
  const formatter = [fromRoot('node_modules/oxfmt/bin/oxfmt'), '--stdin-filepath=a.md']
  expect(spawnSync(process.execPath, formatter, { input: page, encoding: 'utf8' }).stdout).toBe(page)
})

test.each([
  ['a.ts#Bare', 'Write a doc comment for `first`, `second` of a.ts#Bare.'],
  ['a.ts#Gone', 'a.ts#Gone names no interface or type.'],
  ['b.ts#Options', 'b.ts#Options names no interface or type.'],
  ['a.ts#Options omit gone', 'a.ts#Options has no member `gone`.'],
  ['a.ts#Shared omit limit most', 'leaves no member to list'],
  ['a.ts#Options only url', 'is not of the form'],
])('%s is refused', (request, message) => {
  expect(() => fill(request)).toThrow(message)
})

test('a block that is not closed does not swallow the next', () => {
  expect(() => fill('a.ts#Options', '<!-- props: a.ts#Shared -->\n<!-- /props -->')).toThrow('has no <!-- /props -->')
})
