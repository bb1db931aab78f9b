import { CreateMultipartUploadCommand, S3Client } from '@aws-sdk/client-s3'
import { FetchHttpHandler } from '@smithy/fetch-http-handler'
import { createS3Handler } from 'machine-dropzone/server'
import { expect, test } from 'vitest'
import { s3Error } from '../storage/s3Fixture'
import { CREDENTIALS, FILE, MAX_BYTES, post, setUpHandler } from './handler'

test('finds the size on a bucket that, like R2, gives none to a client that accepts gzip', async () => {
  const { s3, send } = await setUpHandler({ onComplete() {} })
  const completion = await send('whole')
  const compressed = { answer: { status: 200, headers: { 'Content-Encoding': 'gzip' } } }
  s3.decide = ({ method, headers }) => method === 'HEAD' && /gzip/.test(headers['accept-encoding']!) && compressed
  // Outside Node, the SDK sends with `fetch`, which accepts gzip unless told otherwise.
  const requestHandler = new FetchHttpHandler()
  const client = new S3Client({ endpoint: s3.url, region: 'auto', credentials: CREDENTIALS, requestHandler })
  const handler = createS3Handler({ client, bucket: 'files', maxBytes: MAX_BYTES, authorize: () => 'ada' })
  expect(await (await handler(post('complete', completion))).json()).toEqual({ size: 3 })
  // A proxy may change this header, so a signature must not cover it.
  expect(s3.matching(/^HEAD/).at(-1)!.headers.authorization).not.toContain('accept-encoding')
})

test.each(['Prüfung.pdf', '報告書.pdf', 'ﬁ／①.pdf'])('%s goes to a bucket that takes only ASCII keys', async (name) => {
  const { s3, call } = await setUpHandler()
  const refusal = { answer: { status: 400, body: s3Error('InvalidKey', 'Invalid key') } }
  s3.decide = ({ url }) => /[^ -~]/.test(decodeURIComponent(url)) && refusal
  const { key, url, headers } = (await call('signPut', { ...FILE, name })).body
  expect((await fetch(url, { method: 'PUT', body: 'one', headers })).status).toBe(200)
  expect(key.split('/')).toHaveLength(4)
  expect((await call('createMultipart', { ...FILE, name })).status).toBe(200)
})

test('an upload that an earlier release began, under a key that is not ASCII, is completed', async () => {
  const { client, call } = await setUpHandler()
  const key = 'uploads/ada/01234567-89ab-cdef-0123-456789abcdef-3/Prüfung_報告書.pdf'
  const { UploadId: uploadId } = await client.send(new CreateMultipartUploadCommand({ Bucket: 'files', Key: key }))
  const { url } = (await call('signPart', { key, uploadId, partNumber: 1, size: 3 })).body
  await fetch(url, { method: 'PUT', body: 'one' })
  const { parts } = (await call('listParts', { key, uploadId })).body
  expect(await call('complete', { key, uploadId, size: 3, parts })).toEqual({ status: 200, body: { size: 3 } })
})

test('without s3:ListBucket, an interrupted PUT that left no object is sent again', async () => {
  const { s3, call } = await setUpHandler()
  const { key, probeId } = (await call('signPut', FILE)).body
  s3.once(/^HEAD/, { answer: { status: 403 } })
  expect((await call('complete', { key, uploadId: probeId, size: 3, parts: [] })).status).toBe(404)
})
