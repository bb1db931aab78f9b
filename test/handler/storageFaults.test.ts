import { spawnSync } from 'node:child_process'
import { chmodSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { S3 } from '@aws-sdk/client-s3'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { fromRoot, projectRoot } from '../../scripts/project'
import { startProxy } from '../storage/proxy'
import { loopbackSettings } from '../storage/s3Server'
import { contentsFor, shareUploadStack } from '../storage/uploadStack'
import { closeAfterTest } from '../support/fixtures'
import { startProcess } from '../support/processes'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'
import { clientOf, DAY, earlierBy, fileOf, largeFile, muteLog } from './client'

const startStack = shareUploadStack()
afterEach(() => vi.restoreAllMocks())

const NOBODY = 65_534
const canMount = spawnSync('unshare', ['-rm', 'true']).status === 0

function plant(directory, name, content) {
  const path = join(directory, '.machine-dropzone', name)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, content)
  return path
}

// It takes Linux's user namespaces to make a small disk.
test.runIf(canMount)('a full disk fails each kind of upload, and takes files again once one is deleted', async () => {
  const { root } = closeAfterTest(createTempFolder())
  const script = 'mount -t tmpfs -o size=1m none "$1" && exec "$0" --import tsx test/handler/smallDisk.ts "$1"'
  const server = closeAfterTest(
    startProcess('unshare', ['-rm', 'sh', '-c', script, process.execPath, root], { cwd: projectRoot }),
  )
  const origin = await server.printed(/http:\S+(?=\/\n)/)
  const { whole, begin, part, complete, call } = clientOf(async (request) => {
    const { method, headers, url } = request
    return fetch(url.replace('http://app.test', origin), { method, headers, body: await request.arrayBuffer() })
  })
  const { id } = (await whole(largeFile(600_000))).body
  const [small, large] = [largeFile(500_000), largeFile(1_500_000)]
  expect(await whole(small)).toMatchObject({ status: 507, body: { message: "The server's storage is full." } })
  expect(await part(large, (await begin(large)).body, 0)).toBe(507)
  expect((await complete(large)).status).toBe(409)
  expect(server.output()).toMatch(/is full.*ENOSPC/s)

  let answer
  do answer = await whole()
  while (answer.status === 200)
  expect(answer.status).toBe(507)
  expect((await call(id, { method: 'DELETE' })).status).toBe(204)
  expect((await whole(small)).status).toBe(200)
})

test('a folder that cannot be written fails the upload, and the log names it', async () => {
  const log = muteLog()
  const { uploads, directory, completed } = await startStack('disk')
  const { whole, begin } = clientOf(uploads)
  const file = fileOf()
  // Root may write anywhere.
  const isRoot = process.geteuid?.() === 0
  chmodSync(dirname(directory), 0o555)
  if (isRoot) process.seteuid(NOBODY)
  const answers = await Promise.all([whole(file), begin(largeFile(10))]).finally(() => isRoot && process.seteuid(0))
  const failure = { index: 0, status: 502, body: { message: 'The server could not use its storage.' } }
  expect([answers, completed]).toEqual([[failure, failure], []])
  expect(log()).toMatch(new RegExp(`${directory}.*EACCES`))
  chmodSync(dirname(directory), 0o755)
  expect((await whole(file)).status).toBe(200)
})

async function withBucketProxy(options) {
  const stack = await startStack('s3')
  const bucket = closeAfterTest(await startProxy(stack.s3.storage.url))
  const client = new S3({ ...loopbackSettings(bucket.url), forcePathStyle: true, defaultsMode: 'legacy' })
  onTestFinished(() => client.destroy())
  const uploads = stack.instance({ storage: s3Storage({ client, bucket: stack.s3.bucket }), ...options })
  return { ...stack, ...clientOf(uploads), uploads, bucket }
}

test('a bucket that hangs fails more calls than the SDK has connections, and then works again', async () => {
  const log = muteLog()
  const { bucket, batch, instance, uploads, completed, whole } = await withBucketProxy({ storageTimeout: 2000 })
  bucket.decide = () => ({ before: () => new Promise(() => {}) })
  const answers = await batch(...Array.from({ length: 60 }, () => fileOf().frame))
  expect(new Set(answers.map(({ status, body }) => `${status} ${body.message}`))).toEqual(
    new Set(['504 The storage did not answer in time.']),
  )
  await expect(uploads.get('0'.repeat(32))).rejects.toThrow('did not answer in time')
  expect([completed, log()]).toEqual([[], expect.stringContaining('PutObject')])
  bucket.decide = () => undefined
  await expect.poll(async () => (await whole()).status).toBe(200)
  expect(await instance().sweep()).toEqual({ deleted: 0 })
})

test.each([/^PUT .*\/locks\//, /^PUT .*\/records\//, /^PUT \S*uploads\/\w+\?/])(
  "a lost reply to the bucket's %s stores the file once",
  async (pattern) => {
    const { bucket, whole, contents, completed } = await withBucketProxy({})
    bucket.once(pattern, { reply: 'lose' })
    const { body } = await whole()
    expect(bucket.matching(pattern)[0].state).toBe('closed')
    expect([await contents(), completed.length]).toEqual([contentsFor(body.id), 1])
  },
)

test.each([
  ['is aborted with the rest', undefined, []],
  ['blocks nothing where it may not be listed', { answer: { status: 403 } }, [expect.stringMatching(/^parts of/)]],
])('an upload whose id the handler never heard %s', async (_, listing, left) => {
  muteLog()
  const { bucket, begin, ask, contents, s3 } = await withBucketProxy({})
  const file = largeFile(10)
  bucket.decide = ({ method, url }) => url.includes('uploads=') && (method === 'GET' ? listing : { reply: 'lose' })
  expect((await begin(file)).status).toBe(502)
  expect(await s3.unfinished()).not.toEqual([])
  expect((await ask('discard', { token: file.token })).status).toBe(200)
  expect([...new Set(await contents())]).toEqual(left)
})

test('a write goes on when its request ends, so it cannot land after a claim', async () => {
  const { bucket, whole, call, uploads, contents } = await withBucketProxy({ claimWithin: DAY })
  const { id } = (await earlierBy(DAY / 2, whole)).body
  const left = new AbortController()
  bucket.once(/^PUT .*\/records\//, { reply: 'hold' })
  const preview = call(`files/${id}`, { signal: left.signal })
  await expect.poll(() => bucket.exchanges.at(-1).state).toBe('held')
  const renewal = bucket.exchanges.at(-1)
  left.abort()
  const claiming = uploads.claim([id], 'tester')
  await expect.poll(() => bucket.matching(/^GET .*\/locks\//).length).toBeGreaterThan(1)
  expect(renewal.state).toBe('held')
  renewal.release()
  await Promise.all([preview, claiming])
  expect(await contents()).toEqual(contentsFor(id))
})

test('a bucket that takes one write a second to a key stores the file, and `onComplete` runs once', async () => {
  const { bucket, whole, completed } = await withBucketProxy({})
  const written = new Map()
  bucket.decide = ({ method, url }) => {
    const key = url.split('?')[0]
    if (method === 'GET') return undefined
    if (Date.now() - written.get(key) < 1000) return { answer: { status: 429 } }
    written.set(key, Date.now())
  }
  expect([(await whole()).status, completed.length]).toEqual([200, 1])
})

test('of many that find a dead lock, one goes first', async () => {
  let runs = 0
  const { instance, directory, contents } = await startStack('disk', { onComplete: () => sleep(5, ++runs) })
  const ids = []
  for (let round = 1; round <= 25; round++) {
    const file = fileOf()
    ids.push(sha256(Buffer.from(JSON.stringify(['tester', file.token]))).slice(0, 32))
    plant(directory, `locks/${ids.at(-1)}.json`, JSON.stringify({ holder: 'dead', renewedAt: 0 }))
    const answers = await Promise.all([1, 2, 3, 4].map(() => clientOf(instance()).whole(file)))
    expect(answers.map(({ body }) => body.reply)).toEqual([round, round, round, round])
  }
  expect(await contents()).toEqual(contentsFor(...ids))
})

test("a folder with a file's name fails that upload, and no sweep", async () => {
  muteLog()
  const { uploads, contents } = await startStack('disk', { beforeUpload: ({ data }) => ({ folder: data }) })
  const { whole } = clientOf(uploads)
  const { id } = (await whole()).body
  expect((await earlierBy(8 * DAY, () => whole(fileOf('', { data: id })))).status).toBe(502)
  expect([await uploads.sweep(), await contents()]).toEqual([{ deleted: 1 }, contentsFor(id)])
})

test('an upload whose parts are gone from the disk begins again', async () => {
  const { uploads, directory } = await startStack('disk')
  const { sendParts, begin, complete, inParts } = clientOf(uploads)
  const file = largeFile(1000)
  await sendParts(file)
  rmSync(join(directory, '.machine-dropzone/parts'), { recursive: true })
  expect((await complete(file)).status).toBe(409)
  expect((await begin(file)).body.missing).toEqual([[0, 1000]])
  expect((await inParts(file)).status).toBe(200)
})

test("a dead process's lock is broken, and `sweep` clears what it left", async () => {
  const { uploads, directory, contents } = await startStack('disk')
  const { whole } = clientOf(uploads)
  const file = fileOf()
  const { id } = (await whole(file)).body
  const dead = JSON.stringify({ holder: 'dead', renewedAt: Date.now() - 16_000 })
  plant(directory, `locks/${id}.json`, dead)
  expect((await whole(file)).body.id).toBe(id)

  plant(directory, `locks/${'0'.repeat(32)}.json`, dead)
  plant(directory, `locks/${'1'.repeat(32)}.json.breaking`, dead)
  utimesSync(plant(directory, 'temp/old', 'x'), 0, 0)
  plant(directory, 'temp/being-written', 'x')
  await uploads.sweep()
  expect(await contents()).toEqual([...contentsFor(id), 'uploads/.machine-dropzone/temp/being-written'].sort())
})

test('a lock is renewed while `onComplete` runs', async () => {
  let renewals
  const { uploads, directory } = await startStack('disk', {
    async onComplete({ id }) {
      const read = () => readFileSync(join(directory, `.machine-dropzone/locks/${id}.json`), 'utf8')
      const first = read()
      await vi.waitUntil(() => read() !== first, 20_000)
      renewals = [first, read()].map((text) => JSON.parse(text).renewedAt)
    },
  })
  const reply = await clientOf(uploads).whole()
  expect([reply.status, renewals[1] > renewals[0]]).toEqual([200, true])
})

test.each([
  ['{"version":2}', 'A later release wrote it'],
  ['{"vers', 'It is damaged'],
])('the record %s is reported and left alone, and `sweep` goes on', async (text, reason) => {
  const log = muteLog()
  const { uploads, directory, contents } = await startStack('disk', { claimWithin: DAY })
  const { whole } = clientOf(uploads)
  const file = fileOf()
  const { id } = (await whole(file)).body
  await earlierBy(2 * DAY, whole)
  plant(directory, `records/${id}.json`, text)
  expect((await whole(file)).status).toBe(502)
  await expect(uploads.sweep()).rejects.toThrow('deleted 1 uploads, and failed on 1')
  expect([await contents(), log()]).toEqual([contentsFor(id), expect.stringContaining(reason)])
})

test('what version 1 of the records stored can be read, claimed and continued', async () => {
  const { uploads, directory, completed } = await startStack('disk', { claimWithin: DAY })
  const { files, finished, unfinished } = JSON.parse(
    readFileSync(fromRoot('test/fixtures/upload-records-v1.json'), 'utf8'),
  )
  for (const [name, content] of Object.entries(files)) plant(directory, `../${name}`, content)
  const { whole, begin, inParts } = clientOf(uploads)

  const { body } = await whole(fileOf('finished', finished))
  expect([body.reply, completed]).toEqual([{ row: 7 }, []])
  const [upload] = await uploads.claim([body.id], 'tester')
  expect(upload).toMatchObject({ name: 'Prüfung.txt', relativePath: 'trip/Prüfung.txt', data: { album: 3 } })
  expect(await new Response(upload.stream()).text()).toBe('finished')

  const rest = fileOf('0123456789', unfinished)
  expect((await begin(rest)).body.missing).toEqual([[4, 10]])
  const { stream } = await uploads.get((await inParts(rest)).body.id)
  expect(await new Response(stream()).text()).toBe('0123456789')
})
