import { writeFileSync } from 'node:fs'
import { condaProgram } from '../support/conda'
import { createTempFolder } from '../support/tempFolder'
import { freePorts, runS3Program, TEST_CREDENTIALS, type S3Server } from './s3Server'

export async function startMinio(): Promise<S3Server> {
  const path = condaProgram('minio-server', 'minio')
  const port = await freePorts()
  const folder = createTempFolder()
  const env = {
    MINIO_ROOT_USER: TEST_CREDENTIALS.accessKeyId,
    MINIO_ROOT_PASSWORD: TEST_CREDENTIALS.secretAccessKey,
    MINIO_BROWSER: 'off',
    MINIO_UPDATE: 'off',
    MINIO_CALLHOME_ENABLE: 'off',
    // MinIO has no CORS rules for a bucket, only this for the whole server.
    MINIO_API_CORS_ALLOW_ORIGIN: 'http://127.0.0.1:*',
  }
  const args = ['server', '--quiet', '--address', `127.0.0.1:${port}`, folder.path('data')]
  return runS3Program({ name: 'minio', path, args, env, port, folder })
}

export async function startSeaweedFs(): Promise<S3Server> {
  const path = condaProgram('seaweedfs', 'weed')
  const port = await freePorts()
  const folder = createTempFolder()
  const credentials = [{ accessKey: TEST_CREDENTIALS.accessKeyId, secretKey: TEST_CREDENTIALS.secretAccessKey }]
  // With no identity, SeaweedFS lets everyone in.
  const identities = [{ name: 'test', credentials, actions: ['Admin', 'Read', 'Write', 'List', 'Tagging'] }]
  writeFileSync(folder.path('s3.json'), JSON.stringify({ identities }))
  const ports = ['s3', 'master', 'volume', 'filer'].flatMap((part, index) => [
    `-${part}.port=${port + index * 2}`,
    `-${part}.port.grpc=${port + index * 2 + 1}`,
  ])
  const args = [
    'server',
    '-s3',
    '-ip=127.0.0.1',
    '-ip.bind=127.0.0.1',
    ...ports,
    '-s3.port.iceberg=0',
    '-master.telemetry=false',
    `-dir=${folder.root}`,
    `-s3.config=${folder.path('s3.json')}`,
    `-s3.localSocket=${folder.path('s3.sock')}`,
    `-filer.localSocket=${folder.path('filer.sock')}`,
    // Each bucket takes volumes of its own, and each test makes a bucket.
    '-volume.max=1000',
  ]
  const env = {
    WEED_MASTER_VOLUME_GROWTH_COPY_1: '1',
    // These close the volume server's and the filer's own HTTP ports to writes that bypass S3.
    WEED_JWT_SIGNING_KEY: crypto.randomUUID(),
    WEED_JWT_FILER_SIGNING_KEY: crypto.randomUUID(),
  }
  return runS3Program({ name: 'seaweedfs', path, args, env, port, folder })
}
