// The full fault run, on a real S3 server.
// Usage: npm run test:faults -- [--seed 1] [--server ceph|minio|seaweedfs] [--files 240]
import { parseArgs } from 'node:util'
import { runFaults } from '../test/faults/faultRun'
import { EVERY_KIND, FULL_RUN } from '../test/faults/kinds'
import { printRun } from '../test/faults/report'
import { startRealS3 } from '../test/storage/realS3'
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
  await printRun(
    `Seed ${values.seed} on ${s3.settings.server ?? s3.settings.endpoint}: ${fileCount} files`,
    async () => {
      const report = await runFaults(browser, s3.settings, values.seed, fileCount)
      const missing = fileCount < FULL_RUN ? [] : EVERY_KIND.filter((kind) => !report.counts[kind])
      report.violations.push(...missing.map((kind) => `Never came up: ${kind}`))
      return report
    },
  )
} finally {
  await browser.close()
  await s3.close()
}
