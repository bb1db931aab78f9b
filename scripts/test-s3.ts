// Runs the S3 tests on a real server: Ceph on loopback, or the one in S3_ENDPOINT. Arguments filter the test files.
import { startVitest } from 'vitest/node'
import { startRealS3 } from '../test/storage/ceph'
import { fromRoot } from './project'

const s3 = await startRealS3()
try {
  console.log(`S3 server: ${s3.settings.endpoint}`)
  const options = { config: fromRoot('test/s3/vitest.config.ts'), run: true }
  await startVitest('test', process.argv.slice(2), options, { test: { provide: { realS3: s3.settings } } })
} finally {
  await s3.close()
}
