import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { S3 } from '@aws-sdk/client-s3'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { applyBucketRules } from '../storage/bucketRules'
import { hashOf, MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { startProxy } from '../storage/proxy'
import { startS3StandIn } from '../storage/s3StandIn'
import { closeAfterTest } from '../support/fixtures'
import type { RunningProcess } from '../support/processes'
import { ours } from './app'

export const AWS_SDK = ours('@aws-sdk/client-s3', '@aws-sdk/s3-request-presigner')

/** A bucket called `files`, and the environment that leads a plain `new S3Client()` to it and nowhere else. */
export async function startBucket() {
  const { settings } = closeAfterTest(await startS3StandIn())
  const proxy = closeAfterTest(await startProxy(settings.endpoint))
  const client = new S3({ ...settings, forcePathStyle: true, defaultsMode: 'legacy' })
  const Bucket = 'files'
  await client.createBucket({ Bucket })
  await applyBucketRules(client, Bucket, settings)
  const env = {
    S3_BUCKET: Bucket,
    AWS_ENDPOINT_URL_S3: proxy.url,
    AWS_REGION: settings.region,
    AWS_ACCESS_KEY_ID: settings.credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: settings.credentials.secretAccessKey,
    AWS_SESSION_TOKEN: undefined,
    AWS_PROFILE: undefined,
    AWS_EC2_METADATA_DISABLED: 'true',
    // The SDK's notice of which Node versions it will drop is no warning about this package.
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  }

  /** `server` prints "<user> stored <key>" from its `onComplete`. */
  async function expectUploads(page: Page, server: RunningProcess, user: string): Promise<void> {
    const files = { 'small.html': noiseFile(1000, 'small.html'), 'large.bin': noiseFile(9 * MIB, 'large.bin') }
    await page.locator('input.dzu-input').setInputFiles(Object.values(files).map(({ path }) => path))
    await expect.poll(() => page.locator('.dzu-previewContainer[data-status="done"]').count()).toBe(2)
    for (const [name, { sha256 }] of Object.entries(files)) {
      const Key = await server.printed(new RegExp(`(?<=${user} stored )uploads/${user}/\\S+/${name}`))
      expect(await hashOf((await client.getObject({ Bucket, Key })).Body as Readable)).toBe(sha256)
    }
    expect(proxy.matching(/^PUT .*small\.html/)).toHaveLength(1)
    expect(proxy.matching(/^PUT .*large\.bin.*partNumber=/)).toHaveLength(2)
    expect(proxy.matching(/^PUT .*checksum/i)).toEqual([])
  }
  return { env, client, proxy, expectUploads }
}

/** Texts that survive a minifier: the handler's, the SDK's signer's and valibot's. */
export const SERVER_TEXTS = ['That upload is not yours', 'AWS4-HMAC-SHA256', 'valibot']

export function scriptsIn(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'))
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n')
}

export function expectAdapterWithoutServer(folder: string): void {
  const scripts = scriptsIn(folder)
  expect(['signPut', ...SERVER_TEXTS].filter((text) => scripts.includes(text))).toEqual(['signPut'])
}
