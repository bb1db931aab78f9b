import { expect, test } from 'vitest'
import { storedRecords } from '../storage/records'
import { shareBrowser } from '../support/fixtures'

const { open } = shareBrowser()

test("after a reload, `persist` refills the dropzone of an app's restored machine, and the upload goes on", async () => {
  const { page, problems } = await open('restored')
  const inPage = (script: string) => () => page.evaluate(script)
  const rows = inPage('zone.getSnapshot().context.files.map((file) => file.getSnapshot().value)')

  await page.evaluate('pick()')
  await expect.poll(inPage('adapter.requests.length')).toBe(1)
  await page.evaluate('adapter.requests[0].progress(40), save()')
  await expect.poll(async () => JSON.stringify(await storedRecords(page, 'restored'))).toMatch(/"fingerprint"/)
  await page.reload()

  await expect.poll(rows).toEqual([{ exception_upload: 'needs_file' }])
  await page.evaluate('pick()')
  expect(await page.evaluate('zone.getSnapshot().value')).toBe('unconfigured')
  await page.evaluate('zone.send({ type: "configure", options: { adapter } })')
  await expect.poll(inPage('adapter.requests[0]?.context.checkpoint')).toEqual({ name: 'a.txt', request: 1 })
  await page.evaluate('adapter.requests[0].succeed()')
  await expect.poll(rows).toEqual(['done'])
  expect(problems).toEqual([])
})
