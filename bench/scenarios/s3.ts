import { json } from 'node:stream/consumers'
import { CompleteMultipartUploadCommand, CreateMultipartUploadCommand, S3, UploadPartCommand } from '@aws-sdk/client-s3'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import { startCeph } from '../../test/storage/ceph'
import { MIB, writeNoise } from '../../test/storage/content'
import { startS3Stack } from '../../test/storage/s3Stack'
import { serve, withCors } from '../../test/support/serve'
import { createTempFolder } from '../../test/support/tempFolder'
import { contest, mustBe, pickFromDisk, withPage } from '../contest'
import { ms, times, type Finding } from '../findings'

const SIZE = 90 * MIB
const BYTES_PER_SECOND = 5 * MIB

interface UppyRequest {
  key: string
  uploadId?: string
  partNumber?: number
}

export async function multipart(): Promise<Finding[]> {
  const ceph = await startCeph()
  const stack = await startS3Stack(ceph.settings, { bytesPerSecond: BYTES_PER_SECOND })
  const { bucket: Bucket, client, storage } = stack
  const folder = createTempFolder()
  const hash = writeNoise(folder.path('large.bin'), SIZE, 'bench')

  // Uppy makes every S3 call from the browser, so it needs a URL for each, and a bucket that allows them.
  const signer = new S3({
    ...ceph.settings,
    forcePathStyle: true,
    defaultsMode: 'legacy',
    requestChecksumCalculation: 'WHEN_REQUIRED',
  })
  const anything = {
    AllowedOrigins: ['*'],
    AllowedMethods: ['PUT', 'POST'],
    AllowedHeaders: ['*'],
    ExposeHeaders: ['ETag'],
  }
  await client.putBucketCors({ Bucket, CORSConfiguration: { CORSRules: [anything] } })
  const uppyBackend = await serve(
    withCors(async (request, response) => {
      const { key: Key, uploadId: UploadId, partNumber: PartNumber } = (await json(request)) as UppyRequest
      const url = await (PartNumber
        ? getSignedUrl(signer, new UploadPartCommand({ Bucket, Key, UploadId, PartNumber }))
        : UploadId
          ? getSignedUrl(signer, new CompleteMultipartUploadCommand({ Bucket, Key, UploadId }))
          : getSignedUrl(signer, new CreateMultipartUploadCommand({ Bucket, Key })))
      response.end(JSON.stringify({ url: url.replace(ceph.settings.endpoint, storage.url) }))
    }),
  )

  const upload = (entrant: 'six' | 'one' | 'uppy') =>
    withPage(
      entrant === 'uppy' ? 'uppy' : 'ours',
      { s3: entrant === 'uppy' ? uppyBackend.url : stack.backend.url, concurrency: entrant === 'one' ? '1' : '6' },
      async ({ page }) => {
        const timing = await pickFromDisk(page, [folder.path('large.bin')])
        const Key = (await client.listObjectsV2({ Bucket })).Contents![0]!.Key!
        mustBe("the object's hash", await stack.sha256(Key), hash)
        await client.deleteObject({ Bucket, Key })
        return timing
      },
    )

  try {
    const { six, one, uppy } = await contest(['six', 'one', 'uppy'], upload)
    return [
      {
        work: 'S3 multipart, 90 MiB at 5 MiB/s a connection',
        measured: `${ms(six.total)}: ${times(one.total / six.total)} as fast as one connection (${ms(one.total)}), ${times(uppy.total / six.total)} as fast as Uppy (${ms(uppy.total)})`,
        target: '3 × one connection',
        met: one.total >= 3 * six.total,
        bars: { 'machine-dropzone': six.total, 'One connection': one.total, Uppy: uppy.total },
      },
    ]
  } finally {
    folder.close()
    await uppyBackend.close()
    await stack.close()
    await ceph.close()
  }
}
