import { expect, test } from 'vitest'
import { noiseFile } from '../storage/fixtures'
import { codeUnder, saveModule } from '../storage/guideCode'
import { startSupabase, SUPABASE_CHUNK } from '../storage/supabase'
import { shareTusPage } from '../storage/tusUploader'
import { shareBrowser } from '../support/fixtures'

const { open } = shareBrowser()
const setUpTus = shareTusPage()

const TAKEN = { answer: { status: 409, body: 'The resource already exists' } }

test.each(['POST', 'PATCH'])("a name that is taken fails at the first %s, in the server's words", async (method) => {
  const { proxy, start, fails } = await setUpTus({ options: { chunkSize: 1000 } })
  proxy.decide = (exchange) => exchange.method === method && TAKEN
  await start()
  expect(await fails()).toMatchObject({ status: 409, message: 'The server replied 409: The resource already exists' })
  expect(proxy.exchanges.filter((exchange) => exchange.method === method)).toHaveLength(1)
})

test('any other conflict fails the creating request at once too, but a lock is waited out', async () => {
  const { proxy, start, fails, methods } = await setUpTus()
  proxy.once(/^POST/, { answer: { status: 423 } })
  proxy.once(/^POST/, { answer: { status: 409, body: 'This album is closed' } })
  await start()
  expect(await fails()).toMatchObject({ message: 'The server replied 409: This album is closed' })
  expect(methods()).toBe('POST POST')
})

test("a file with no type is announced by its extension's", async () => {
  const { page, tus, arrives, until } = await setUpTus({ size: 1 })
  await page.evaluate(`uploader.addFiles([new File(['0'], 'IMG_1.HEIC')])`)
  await until({ status: 'done' })
  expect((await tus.store.getUpload(await arrives())).metadata).toMatchObject({ filetype: 'image/heic' })
})

test("the guide's adapter for Supabase Storage keeps to its rules", async () => {
  const supabase = await startSupabase()
  const recipe = codeUnder('docs/guides/tus.md', 'Supabase Storage')
  const program = `${recipe.replace('https://your-project-id.storage.supabase.co', supabase.proxy.url)}
    import { createUploader } from 'machine-dropzone'
    const session = { access_token: 'ada', user: { id: 'user-1' } }
    const uploader = createUploader({ adapter, retryDelay: 1 })
    const input = document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' }))
    input.onchange = () => uploader.addFiles([...input.files])
    Object.assign(window, { uploader, supabase: { auth: { getSession: async () => ({ data: { session } }) } } })`
  const { page } = await open(saveModule(program))

  async function upload(file: ReturnType<typeof noiseFile>, status = 'done'): Promise<string | undefined> {
    await page.evaluate('uploader.getFiles().forEach((file) => file.remove())')
    await page.setInputFiles('input', file.path)
    await expect.poll(() => page.evaluate('uploader.getFiles()[0]?.meta.status')).toBe(status)
    return page.evaluate('uploader.getFiles()[0].meta.error?.message')
  }

  supabase.proxy.once(/^PATCH/, {})
  supabase.proxy.once(/^PATCH/, { cutAfter: 100_000 })
  const large = noiseFile(2 * SUPABASE_CHUNK + 500_000, 'Prüfung (1).pdf')
  await upload(large)
  const stored = supabase.objects.get('user-1/Pr!fc!fung (1).pdf')!
  expect([stored.contentType, await supabase.sha256(stored.id)]).toEqual(['application/pdf', large.sha256])

  for (const name of ['報告', '写真', '50% #1 [ü]~']) await upload(noiseFile(10, name))
  expect(supabase.objects.size).toBe(4)
  expect(await upload(noiseFile(20, '報告'), 'error_upload')).toContain('The resource already exists')
})
