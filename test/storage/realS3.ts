import { startCeph } from './ceph'
import { startMinio, startSeaweedFs } from './condaServers'
import type { S3Server, S3ServerName } from './s3Server'

const STARTERS = { ceph: startCeph, minio: startMinio, seaweedfs: startSeaweedFs }

/** Starts the server of that name. With no name: the one in `S3_ENDPOINT`, or else a Ceph of our own. */
export async function startRealS3(name?: S3ServerName): Promise<S3Server> {
  if (name) return STARTERS[name]()
  const { S3_ENDPOINT: endpoint, S3_REGION: region = 'us-east-1' } = process.env
  const { S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = process.env
  if (!endpoint) return startCeph()
  if (!accessKeyId || !secretAccessKey) throw new Error('S3_ENDPOINT needs S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY.')
  return { settings: { endpoint, region, credentials: { accessKeyId, secretAccessKey } }, close: async () => {} }
}
