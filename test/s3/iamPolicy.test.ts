import { createS3Handler } from 'machine-dropzone/server'
import { expect, inject, onTestFinished, test, vi } from 'vitest'
import policy from '../../examples/s3-backend/iam-policy.json'
import { shareS3 } from '../storage/fixtures'
import { clientUnder } from './clientUnder'

const makeBucket = shareS3()
const settings = inject('realS3')!

/** Takes the handler through all that it asks of S3, under the example's policy less one action. */
async function runWithout(action?: string) {
  const { client: admin, bucket, unfinished } = await makeBucket()
  const Statement = policy.Statement.map((statement) => ({
    ...statement,
    Action: [statement.Action].flat().filter((allowed) => allowed !== action),
    Resource: statement.Resource.replace('my-bucket', bucket),
  })).filter(({ Action }) => Action.length > 0)
  const client = await clientUnder(JSON.stringify({ ...policy, Statement }), admin)
  const handler = createS3Handler({ client, bucket, maxBytes: 10, authorize: () => 'ada', onComplete: () => {} })
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())

  const statuses: number[] = []
  async function ask(operation, input) {
    const request = new Request(`http://app.test/${operation}`, { method: 'POST', body: JSON.stringify(input) })
    const reply = await handler(request)
    if (!reply.ok) statuses.push(reply.status)
    return reply.json()
  }
  const file = { type: 'text/html', size: 3 }
  const put = ({ url, headers }) => url && fetch(url, { method: 'PUT', headers, body: 'one' })
  const confirm = ({ key, confirmId }) => ask('complete', { key, uploadId: confirmId, size: 3, parts: [] })

  const small = await ask('signPut', file)
  await put(small)
  await confirm(small)

  const large = await ask('createMultipart', file)
  await put(await ask('signPart', { ...large, partNumber: 1, size: 3 }))
  await ask('complete', { ...large, size: 3, ...(await ask('listParts', large)) })
  await ask('abort', await ask('createMultipart', file))

  const wrong = await ask('signPut', file)
  await confirm(wrong)
  await admin.putObject({ Bucket: bucket, Key: wrong.key, Body: 'four' })
  await confirm(wrong)

  const objects = (await admin.listObjectsV2({ Bucket: bucket })).Contents?.length
  return { statuses, objects, uploads: (await unfinished()).length, faults: log.mock.calls.length }
}

// Of the three servers, only MinIO gives out such credentials with no further setup.
const testOnMinio = test.runIf(settings?.server === 'minio')

testOnMinio("the example's policy is enough", async () => {
  // The refusals are for the object that is missing, and then has the wrong size.
  expect(await runWithout()).toEqual({ statuses: [404, 400], objects: 2, uploads: 0, faults: 0 })
})

// Not s3:ListBucket: unlike AWS, MinIO answers 404 for a missing key without it.
testOnMinio.each([policy.Statement[0]!.Action].flat())('the policy needs %s', async (action) => {
  expect((await runWithout(action)).faults).toBeGreaterThan(0)
})
