// The full fault run of `endpoint` and `createUploadHandler`.
// Usage: npm run test:endpoint-faults -- [--seed 1] [--files 2000] [--storage disk|s3]
import { parseArgs } from 'node:util'
import { FEWEST_FILES, runEndpointFaults } from '../test/faults/endpoint/endpointRun'
import { printRun } from '../test/faults/report'
import { startRealS3 } from '../test/storage/realS3'
import { launchChromium } from '../test/support/chromium'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    files: { type: 'string', default: '2000' },
    storage: { type: 'string', default: 'disk' },
  },
})
const { seed, storage } = values
const fileCount = Number(values.files)
if (!Number.isInteger(fileCount) || fileCount < FEWEST_FILES)
  throw new Error(`--files must be a count of at least ${FEWEST_FILES}, not ${values.files}.`)
if (storage !== 'disk' && storage !== 's3') throw new Error(`--storage must be disk or s3, not "${storage}".`)

const s3 = storage === 's3' ? await startRealS3('minio') : undefined
const browser = await launchChromium()
try {
  await printRun(`Seed ${seed} on ${s3?.settings.server ?? storage}: ${fileCount} files`, () =>
    runEndpointFaults(browser, { seed, fileCount, s3: s3?.settings }),
  )
} finally {
  await browser.close()
  await s3?.close()
}
