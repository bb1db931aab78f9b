import { S3Client } from '@aws-sdk/client-s3'
import { MachineDropzone } from 'machine-dropzone'
import { endpointAdapter } from 'machine-dropzone/endpoint'
import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { createServer } from 'node:http'
import { expectTyped } from './expectTyped'

type Album = { album: string }
declare const schema: {
  '~standard': { version: 1; vendor: string; validate: () => { value: Album }; types?: { input: Album; output: Album } }
}

const uploads = createUploadHandler({
  storage: diskStorage({ directory: 'uploads' }),
  maxBytes: 100,
  authorize: () => 7,
  data: schema,
  onComplete: async ({ user, data }) => ({ owner: user.toFixed(), album: data.album, at: new Date() }),
})
expectTyped(uploads)
createServer(toNodeHandler(uploads))
// @ts-expect-error The user is what `authorize` gives.
void uploads.claim([], 'ada')

s3Storage({ client: new S3Client({}), bucket: 'files' })
// @ts-expect-error The client is the SDK's.
s3Storage({ client: 'client', bucket: 'files' })

const adapter = endpointAdapter<typeof uploads>({ endpoint: '/api/upload' })
declare const result: Awaited<ReturnType<typeof adapter>>
expectTyped(result.reply)
// A date arrives as its JSON.
result.reply.at.trim()
// @ts-expect-error `onComplete` gives no such key.
void result.reply.url

export const zones = [
  <MachineDropzone key="short" endpoint="/api/upload" />,
  <MachineDropzone key="typed" adapter={adapter} data={{ album: 'Holiday' }} />,
  // @ts-expect-error The schema wants a string.
  <MachineDropzone key="wrong" adapter={adapter} data={{ album: 7 }} />,
]
