import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fromRoot } from '../../scripts/project'
import { canInstallDebianPackages, findOnPath, installDebianPackages } from '../support/system'
import { freePorts, loopbackSettings, type S3Server } from './s3Server'

const PACKAGES = ['radosgw', 'ceph-mon', 'ceph-osd']

/** Starts Ceph's gateway on loopback, with its data in memory. */
export async function startCeph(): Promise<S3Server> {
  if (!PACKAGES.every((name) => findOnPath(name))) {
    if (!canInstallDebianPackages()) {
      throw new Error(
        `Install Debian's ${PACKAGES.join(', ')}, or name an S3 server in S3_ENDPOINT (see docs/how-it-is-tested.md).`,
      )
    }
    installDebianPackages(...PACKAGES)
  }
  const port = await freePorts()
  const script = spawn('bash', [fromRoot('scripts/ceph-server.sh'), String(port)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const stop = (): void => void script.kill()
  process.once('exit', stop)
  const exited = once(script, 'exit')
  const isReady = await Promise.race([once(script.stdout, 'data').then(() => true), exited.then(() => false)])
  if (!isReady) throw new Error('Ceph did not start.')
  return {
    settings: loopbackSettings(`http://127.0.0.1:${port}`, 'ceph'),
    async close() {
      process.off('exit', stop)
      stop()
      await exited
    },
  }
}
