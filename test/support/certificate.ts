import { execFileSync } from 'node:child_process'
import { createHash, createPublicKey } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { canInstallDebianPackages, findOnPath, installDebianPackages } from './system'
import { createTempFolder } from './tempFolder'

export interface Certificate {
  key: string
  cert: string
}

let certificate: Certificate | undefined

function createCertificate(): Certificate {
  if (!findOnPath('openssl') && canInstallDebianPackages()) installDebianPackages('openssl')
  const folder = createTempFolder()
  try {
    const [key, cert] = [folder.path('key.pem'), folder.path('cert.pem')]
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1'
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' })
    return { key: readFileSync(key, 'utf8'), cert: readFileSync(cert, 'utf8') }
  } finally {
    folder.close()
  }
}

/** For 127.0.0.1, made once a process. Browsers speak HTTP/2 only over TLS. It needs `openssl`. */
export function throwawayCertificate(): Certificate {
  return (certificate ??= createCertificate())
}

/** The flag that makes Chromium trust that certificate, and no other that it would not. */
export function trustThrowawayCertificate(): string {
  const publicKey = createPublicKey(throwawayCertificate().key).export({ type: 'spki', format: 'der' })
  return `--ignore-certificate-errors-spki-list=${createHash('sha256').update(publicKey).digest('base64')}`
}
