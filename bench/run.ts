import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { fromRoot } from '../scripts/project'
import { ensureChromium } from '../test/support/chromium'
import { baseline, prepareBaseline, TOLERANCE } from './baseline'
import { asTable, times, type Finding } from './findings'
import { plot } from './plot'
import { addFromDisk, addTenThousand, addThousand } from './scenarios/add'
import { handlerFar, handlerLarge, handlerNear } from './scenarios/handler'
import { http2, noGain } from './scenarios/network'
import { photos } from './scenarios/photos'
import { multipart } from './scenarios/s3'
import { removeOneByOne, scale } from './scenarios/scale'
import { sizes } from './scenarios/sizes'
import { manySmall, oneLarge } from './scenarios/upload'
import { controlled, views } from './scenarios/views'

const scenarios = {
  addThousand,
  addTenThousand,
  addFromDisk,
  scale,
  removeOneByOne,
  manySmall,
  views,
  controlled,
  photos,
  oneLarge,
  multipart,
  http2,
  noGain,
  handlerFar,
  handlerNear,
  handlerLarge,
  sizes,
}
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, against: { type: 'string' } },
})

const unknown = positionals.find((name) => !(name in scenarios))
if (unknown) throw new Error(`No scenario "${unknown}". There are: ${Object.keys(scenarios).join(', ')}.`)
if (values.write && positionals.length > 0) throw new Error('--write records one whole run, so it takes no scenario.')
if (!existsSync(fromRoot('bench/node_modules')))
  execFileSync('npm', ['ci'], { cwd: fromRoot('bench'), stdio: 'inherit' })

if (values.against) prepareBaseline(values.against)

const findings: Finding[] = []
for (const [name, run] of Object.entries(scenarios)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue
  for (const finding of await run()) {
    console.log(`${finding.met ? 'met   ' : 'MISSED'} ${finding.work}: ${finding.measured} [target: ${finding.target}]`)
    findings.push(finding)
  }
  for (const { figure, ours, baseline: old, ratio } of baseline.comparisons.splice(0)) {
    const figures = `${Math.round(ours)} against ${Math.round(old)}, ${times(ratio)}`
    console.log(`${ratio <= TOLERANCE ? 'held  ' : 'WORSE '} ${name}, ${figure}: ${figures}`)
  }
}

if (values.write) {
  const browser = /\w+ \d+/.exec(execFileSync(ensureChromium(), ['--version'], { encoding: 'utf8' }))![0]
  const hardware = `${cpus().length} cores (${cpus()[0]!.model.trim()}) and ${Math.round(totalmem() / 2 ** 30)} GiB`
  const page = fromRoot('docs/performance.md')
  const figures = `Measured in headless ${browser}, on ${hardware}.\n\n${asTable(findings)}`
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/(?<=<!-- figures -->)[^]*(?=<!-- \/figures -->)/, `\n\n${figures}\n\n`),
  )
  writeFileSync(fromRoot('docs/images/performance.svg'), plot(findings))
}
