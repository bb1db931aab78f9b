// The full fault run, on a real S3 server.
// Usage: npm run test:faults -- [--seed 1] [--server ceph|minio|seaweedfs] [--files 240]
import { parseArgs } from 'node:util'
import { runFaults } from '../test/faults/faultRun'
import { EVERY_KIND, FULL_RUN } from '../test/faults/kinds'
import { startRealS3 } from '../test/storage/realS3'
import { MIB } from '../test/storage/content'
import { S3_SERVER_NAMES } from '../test/storage/s3Server'
import { launchChromium } from '../test/support/chromium'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    server: { type: 'string' },
    files: { type: 'string', default: String(FULL_RUN) },
  },
})
const fileCount = Number(values.files)
if (!Number.isInteger(fileCount) || fileCount < 1) throw new Error(`--files must be a count, not ${values.files}.`)
const server = S3_SERVER_NAMES.find((name) => name === values.server)
if (values.server !== undefined && !server)
  throw new Error(`--server must be one of ${S3_SERVER_NAMES.join(', ')}, not "${values.server}".`)

const s3 = await startRealS3(server)
const browser = await launchChromium()
try {
  const start = Date.now()
  const { counts, bytes, violations } = await runFaults(browser, s3.settings, values.seed, fileCount)
  const seconds = Math.round((Date.now() - start) / 1000)
  const missing = fileCount < FULL_RUN ? [] : EVERY_KIND.filter((kind) => !counts[kind])
  violations.push(...missing.map((kind) => `Never came up: ${kind}`))
  console.log(
    `Seed ${values.seed} on ${s3.settings.server ?? s3.settings.endpoint}: ${fileCount} files, ${Math.round(bytes / MIB)} MiB, ${seconds} s`,
  )
  console.table(Object.fromEntries(Object.entries(counts).sort()))
  console.log(violations.join('\n') || 'No violations.')
  process.exitCode = violations.length > 0 ? 1 : 0
} finally {
  await browser.close()
  await s3.close()
}
