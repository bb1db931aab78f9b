// Runs the S3 tests on Ceph, MinIO and SeaweedFS in turn, on the one that `--server` names, or on the one in
// S3_ENDPOINT. `-t` filters the tests by name, and other arguments filter the test files.
import { parseArgs } from 'node:util'
import { startVitest } from 'vitest/node'
import { startRealS3 } from '../test/storage/realS3'
import { S3_SERVER_NAMES, type S3ServerName } from '../test/storage/s3Server'
import { fromRoot } from './project'

const { values, positionals: files } = parseArgs({
  options: { server: { type: 'string' }, testNamePattern: { type: 'string', short: 't' } },
  allowPositionals: true,
})

function chosenServers(): readonly (S3ServerName | undefined)[] {
  if (values.server === undefined) return process.env.S3_ENDPOINT ? [undefined] : S3_SERVER_NAMES
  const name = S3_SERVER_NAMES.find((known) => known === values.server)
  if (!name) throw new Error(`--server must be one of ${S3_SERVER_NAMES.join(', ')}, not "${values.server}".`)
  return [name]
}

async function passesOn(name: S3ServerName | undefined): Promise<boolean> {
  const s3 = await startRealS3(name)
  try {
    console.log(`S3 server: ${name ?? 'S3_ENDPOINT'}, at ${s3.settings.endpoint}`)
    // The tests wait a lot, so two files run at once. Not on MinIO, which lists the unfinished uploads of every bucket.
    const maxWorkers = name === 'ceph' || name === 'seaweedfs' ? 2 : 1
    const options = {
      config: fromRoot('test/s3/vitest.config.ts'),
      run: true,
      maxWorkers,
      testNamePattern: values.testNamePattern,
    }
    // Vitest tells of any failure, also one outside a test, through the exit code.
    process.exitCode = 0
    await startVitest('test', files, options, { test: { provide: { realS3: s3.settings } } })
    return !process.exitCode
  } finally {
    await s3.close()
  }
}

const results: { server: string; passed: boolean; seconds: number }[] = []
for (const name of chosenServers()) {
  const start = Date.now()
  const passed = await passesOn(name)
  results.push({ server: name ?? 'S3_ENDPOINT', passed, seconds: Math.round((Date.now() - start) / 1000) })
}
for (const { server, passed, seconds } of results)
  console.log(`${server}: ${passed ? 'passed' : 'FAILED'} in ${seconds} s`)
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1
