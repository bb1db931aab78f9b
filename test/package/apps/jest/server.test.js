/** @jest-environment node */
import { S3Client } from '@aws-sdk/client-s3'
import { createUploadHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { createS3Handler } from 'machine-dropzone/server'

const credentials = { accessKeyId: 'test', secretAccessKey: 'test' }
const client = new S3Client({ region: 'us-east-1', endpoint: 'http://127.0.0.1:9', credentials })

test('the server entry answers a request', async () => {
  const handler = createS3Handler({ client, bucket: 'files', maxBytes: 100, authorize: () => undefined })
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '{}' }
  expect((await handler(new Request('http://127.0.0.1/upload/signPart', request))).status).toBe(401)
})

test.each([
  ['disk', () => diskStorage({ directory: 'uploads' })],
  ['S3', () => s3Storage({ client, bucket: 'files' })],
])('the handler answers a request, with the %s storage', async (_name, makeStorage) => {
  const handler = createUploadHandler({ storage: makeStorage(), maxBytes: 100, authorize: () => undefined })
  expect((await handler(new Request('http://127.0.0.1/upload/v1/files', { method: 'PUT' }))).status).toBe(401)
})
