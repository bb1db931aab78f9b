import { createUploadHandler } from 'machine-dropzone/handler'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, inject, onTestFinished, test, vi } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { clientOf, fileOf, largeFile } from '../handler/client'
import { blocksUnder } from '../package/firstUpload'
import { shareS3 } from '../storage/fixtures'
import { clientUnder } from './clientUnder'

const makeBucket = shareS3()
const settings = inject('realS3')!
const policy = JSON.parse(blocksUnder('The IAM policy')[0]!)
const [ON_OBJECTS, ON_BUCKET] = policy.Statement.map(({ Action }) => Action)

/** The action that AWS asks for, by command. */
const NEEDS = {
  objects: {
    PutObject: 's3:PutObject',
    CreateMultipartUpload: 's3:PutObject',
    UploadPart: 's3:PutObject',
    CompleteMultipartUpload: 's3:PutObject',
    GetObject: 's3:GetObject',
    HeadObject: 's3:GetObject',
    DeleteObject: 's3:DeleteObject',
    ListParts: 's3:ListMultipartUploadParts',
    AbortMultipartUpload: 's3:AbortMultipartUpload',
  },
  bucket: {
    HeadBucket: 's3:ListBucket',
    ListObjectsV2: 's3:ListBucket',
    ListMultipartUploads: 's3:ListBucketMultipartUploads',
  },
}

test("the guide's policy has the actions for the storage's commands, and no others", () => {
  const folder = fromRoot('src/handler/storage/s3')
  const source = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
  const commands = new Set(source.join().match(/(?<=new )\w+(?=Command\()/g))
  expect(commands).toEqual(new Set(Object.keys({ ...NEEDS.objects, ...NEEDS.bucket })))
  expect(new Set(ON_OBJECTS)).toEqual(new Set(Object.values(NEEDS.objects)))
  expect(new Set(ON_BUCKET)).toEqual(new Set(Object.values(NEEDS.bucket)))
})

/** Takes the handler through all that it asks of S3, under the guide's policy less one action. */
async function runWithout(action?: string) {
  const { client: admin, bucket, unfinished } = await makeBucket()
  const Statement = policy.Statement.map((statement) => ({
    ...statement,
    Action: statement.Action.filter((allowed) => allowed !== action),
    Resource: statement.Resource.replace('my-bucket', bucket),
  }))
  const client = await clientUnder(JSON.stringify({ ...policy, Statement }), admin)
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())

  const denied = new Set<string>()
  let losesUploadId = false
  client.middlewareStack.add((next, { commandName }) => async (args) => {
    const result = await next(args).catch((thrown) => {
      if (thrown.$metadata?.httpStatusCode === 403) denied.add(commandName!)
      throw thrown
    })
    if (losesUploadId && commandName === 'CreateMultipartUploadCommand') throw new Error('The reply was lost.')
    return result
  })
  const storage = s3Storage({ client, bucket })
  const uploads = createUploadHandler({ storage, maxBytes: 1e8, authorize: () => 'ada', claimWithin: 1e8 })
  const { whole, inParts, begin, ask, call } = clientOf(uploads)

  const ids: string[] = []
  async function beginAndDiscard(): Promise<void> {
    const file = largeFile()
    await begin(file)
    await ask('discard', { token: file.token })
  }
  const steps = [
    async () => ids.push((await whole(fileOf())).body.id),
    async () => ids.push((await inParts(largeFile())).body.id),
    () => uploads.claim(ids, 'ada'),
    async () => expect(await new Response((await uploads.get(ids[0]!))!.stream()).text()).toBe('some text'),
    async () => {
      const download = await fetch((await call(`files/${ids[1]}`)).headers.get('location')!)
      // To its end, since MinIO lets no one delete an object that is still being read.
      expect([download.status, (await download.arrayBuffer()).byteLength]).toEqual([200, largeFile().bytes.length])
    },
    () => uploads.sweep(),
    () => Promise.all(ids.map((id) => uploads.delete(id))),
    beginAndDiscard,
    // The handler then has to look for the id.
    () => (losesUploadId = true),
    beginAndDiscard,
  ]
  async function takeSteps(): Promise<void> {
    // A lock that cannot be deleted would hold up the next step.
    for (const step of steps) if (denied.size === 0) await step()
  }

  const failure = await takeSteps().catch(String)
  const objects = (await admin.listObjectsV2({ Bucket: bucket })).Contents?.length ?? 0
  return { failure, denied: [...denied], objects, uploads: (await unfinished()).length }
}

// Of the three servers, only MinIO gives out such credentials with no further setup.
const testOnMinio = test.runIf(settings?.server === 'minio')

testOnMinio("the guide's policy is enough", async () => {
  expect(await runWithout()).toEqual({ failure: undefined, denied: [], objects: 0, uploads: 0 })
})

testOnMinio.each([...ON_OBJECTS, ...ON_BUCKET])('the policy needs %s', async (action) => {
  expect((await runWithout(action)).denied).not.toEqual([])
})
