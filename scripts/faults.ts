// The full fault run, on a real S3 server. Usage: npm run test:faults -- [--seed 1] [--files 240]
import { parseArgs } from 'node:util'
import { runFaults } from '../test/faults/faultRun'
import { startRealS3 } from '../test/storage/ceph'
import { MIB } from '../test/storage/content'
import { launchChromium } from '../test/support/chromium'

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, files: { type: 'string', default: '240' } },
})
const fileCount = Number(values.files)
if (!Number.isInteger(fileCount) || fileCount < 1) throw new Error(`--files must be a count, not ${values.files}.`)

const s3 = await startRealS3()
const browser = await launchChromium()
try {
  const start = Date.now()
  const { counts, bytes, violations } = await runFaults(browser, s3.settings, values.seed, fileCount)
  const seconds = Math.round((Date.now() - start) / 1000)
  console.log(`Seed ${values.seed}: ${fileCount} files, ${Math.round(bytes / MIB)} MiB, ${seconds} s`)
  console.table(Object.fromEntries(Object.entries(counts).sort()))
  console.log(violations.join('\n') || 'No violations.')
  process.exitCode = violations.length > 0 ? 1 : 0
} finally {
  await browser.close()
  await s3.close()
}
