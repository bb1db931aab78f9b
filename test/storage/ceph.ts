import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { fromRoot } from '../../scripts/project'
import { canInstallDebianPackages, findOnPath, installDebianPackages } from '../support/system'

export interface S3Settings {
  endpoint: string
  region: string
  credentials: { accessKeyId: string; secretAccessKey: string }
}

export interface S3Server {
  settings: S3Settings
  close: () => Promise<void>
}

const PACKAGES = ['radosgw', 'ceph-mon', 'ceph-osd']

export function loopbackSettings(endpoint: string): S3Settings {
  return { endpoint, region: 'us-east-1', credentials: { accessKeyId: 'test', secretAccessKey: 'test-secret' } }
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(false))
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)))
  })
}

/** Ceph binds its two ports only some seconds later, so two runs at once must not both pick the first free pair. */
async function freePortPair(): Promise<number> {
  for (let port = 20_000 + (process.pid % 5000) * 2; ; port += 2) {
    if ((await isFree(port)) && (await isFree(port + 1))) return port
  }
}

/** Starts Ceph's gateway on loopback, with its data in memory. */
export async function startCeph(): Promise<S3Server> {
  if (!PACKAGES.every((name) => findOnPath(name))) {
    if (!canInstallDebianPackages()) {
      throw new Error(`Install Debian's ${PACKAGES.join(', ')}, or name an S3 server in S3_ENDPOINT (see docs/s3.md).`)
    }
    installDebianPackages(...PACKAGES)
  }
  const port = await freePortPair()
  const script = spawn('bash', [fromRoot('scripts/s3-server.sh'), String(port)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const stop = (): void => void script.kill()
  process.once('exit', stop)
  const exited = once(script, 'exit')
  const isReady = await Promise.race([once(script.stdout, 'data').then(() => true), exited.then(() => false)])
  if (!isReady) throw new Error('Ceph did not start.')
  return {
    settings: loopbackSettings(`http://127.0.0.1:${port}`),
    async close() {
      process.off('exit', stop)
      stop()
      await exited
    },
  }
}

/** The server that the environment names, or else a Ceph of our own. */
export async function startRealS3(): Promise<S3Server> {
  const { S3_ENDPOINT: endpoint, S3_REGION: region = 'us-east-1' } = process.env
  const { S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = process.env
  if (!endpoint) return startCeph()
  if (!accessKeyId || !secretAccessKey) throw new Error('S3_ENDPOINT needs S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY.')
  return { settings: { endpoint, region, credentials: { accessKeyId, secretAccessKey } }, close: async () => {} }
}
