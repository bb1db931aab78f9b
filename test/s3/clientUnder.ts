import { S3 } from '@aws-sdk/client-s3'
import { inject } from 'vitest'

/** A client that may do only what the policy allows, through STS's AssumeRole. */
export async function clientUnder(Policy: string, admin: S3): Promise<S3> {
  const settings = inject('realS3')!
  const { protocol, hostname, host } = new URL(settings.endpoint)
  const body = String(new URLSearchParams({ Action: 'AssumeRole', Version: '2011-06-15', Policy }))
  const unsigned = { host, 'content-type': 'application/x-www-form-urlencoded' }
  const request = { method: 'POST', protocol, hostname, path: '/', headers: unsigned, body }
  const { headers } = await (await admin.config.signer()).sign(request, { signingService: 'sts' })
  const xml = await (await fetch(settings.endpoint, { method: 'POST', headers, body })).text()
  const [accessKeyId, secretAccessKey, sessionToken] = ['AccessKeyId', 'SecretAccessKey', 'SessionToken'].map(
    (name) => new RegExp(`<${name}>(.+?)<`).exec(xml)![1],
  )
  return new S3({ ...settings, forcePathStyle: true, credentials: { accessKeyId, secretAccessKey, sessionToken } })
}
