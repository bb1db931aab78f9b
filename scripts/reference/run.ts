// Fills the reference's tables from the source's doc comments, as markers.ts describes. With `--check`, fails if any is
// stale instead. Name some pages to work on those alone.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { fromRoot, projectRoot } from '../project'
import { Source } from './Source'
import { withTables } from './tables'

const FOLDER = 'docs/reference'
const { values, positionals } = parseArgs({ options: { check: { type: 'boolean' } }, allowPositionals: true })
const allPages = readdirSync(fromRoot(FOLDER))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `${FOLDER}/${name}`)

const source = new Source(projectRoot)
const problems: string[] = []
for (const page of positionals.length > 0 ? positionals : allPages) {
  try {
    const text = readFileSync(fromRoot(page), 'utf8')
    const filled = withTables(page, text, source)
    if (filled === text) continue
    if (values.check) problems.push(`${page} is stale. Run \`npm run docs:reference\`.`)
    else writeFileSync(fromRoot(page), filled)
  } catch (error) {
    problems.push(`${page}: ${(error as Error).message}`)
  }
}
source.close()

if (problems.length > 0) {
  console.error(problems.join('\n'))
  process.exitCode = 1
} else console.log("The reference's tables match the source.")
