// Compiles the docs' examples against the packed package, follows their links, and type-checks demo/ and examples/.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { checkExamples, checkLinks } from './docChecks'
import { pack } from './pack'
import { fromRoot, tscPath } from './project'

const docs = readdirSync(fromRoot('docs'), { recursive: true, encoding: 'utf8' }).map((name) => fromRoot('docs', name))
const pages = [...readdirSync(fromRoot()).map((name) => fromRoot(name)), ...docs].filter((path) => path.endsWith('.md'))

const tarball = await pack()
const examples = checkExamples(pages, tarball.path)
tarball.close()
const links = checkLinks(pages)
const problems = [...examples.problems, ...links.problems]
for (const problem of problems) console.error(problem)
const demo = spawnSync(process.execPath, [tscPath, '-p', fromRoot('demo')], { stdio: 'inherit' })

if (problems.length > 0 || demo.status !== 0) process.exit(1)
console.log(
  `${examples.count} examples and ${links.count} links in ${pages.length} pages are sound, and so is the demo.`,
)
