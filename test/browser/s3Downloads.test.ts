// What a person gets back from the bucket.
import { GetObjectCommand } from '@aws-sdk/client-s3'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import { expect, test, vi } from 'vitest'
import { shareS3, shareZonePage } from '../storage/fixtures'

const openZone = shareZonePage()
const makeBucket = shareS3()

async function setUp(options = {}) {
  const onComplete = vi.fn()
  const s3 = await makeBucket({ onComplete })
  const zone = await openZone({ transport: 's3', url: s3.backend.url, options })
  const viewer = await zone.page.context().newPage()

  /** Gives a URL of the stored object. */
  async function upload(name: string, type: string, bytes = Buffer.from('one')): Promise<string> {
    await zone.page.evaluate(
      ([fileName, fileType, content]) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([new Uint8Array(content)], fileName, { type: fileType }))
        const input = document.querySelector<HTMLInputElement>('input[type=file]')!
        input.files = transfer.files
        input.dispatchEvent(new Event('change', { bubbles: true }))
      },
      [name, type, [...bytes]] as const,
    )
    const row = async () => (await zone.rows()).find((listed) => listed.name === name)
    await expect.poll(row).toMatchObject({ status: 'done' })
    return getSignedUrl(s3.client, new GetObjectCommand({ Bucket: s3.bucket, Key: (await row())!.response!.key }))
  }
  return { upload, viewer, onComplete }
}

test.each([
  ['in one PUT', {}],
  ['in parts', { multipartThreshold: 1 }],
])('a file that was sent %s downloads under its own name', async (_, options) => {
  const { upload, viewer } = await setUp(options)
  const names = [
    'C++ & C# notes (draft 2).pdf',
    'Prüfung 報告書.pdf',
    "50%25 off;  it's 100%.pdf",
    `${'ü'.repeat(100)}.pdf`,
  ]
  for (const name of names) {
    const url = await upload(name, 'application/pdf')
    const [download] = await Promise.all([viewer.waitForEvent('download'), viewer.evaluate(`location = "${url}"`)])
    expect(download.suggestedFilename()).toBe(name)
  }
})

test('a text file reads the same from the bucket, in UTF-8 or not', async () => {
  const { upload, viewer, onComplete } = await setUp()
  const text = 'Grüße aus Köln'
  const files = {
    'utf8.txt': Buffer.from(text),
    // The first letter that is not ASCII comes after the part that a browser guesses by.
    'late.txt': Buffer.from(' '.repeat(70_000) + text),
    'utf16.txt': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'latin1.txt': Buffer.from(text, 'latin1'),
  }
  for (const [name, bytes] of Object.entries(files)) {
    await viewer.goto(await upload(name, 'text/plain', bytes))
    expect((await viewer.textContent('pre'))!.trim(), name).toBe(text)
    expect(onComplete).toHaveBeenLastCalledWith(expect.objectContaining({ type: 'text/plain' }))
  }
})

test('a HEIC that the browser gives no type is stored as a picture', async () => {
  const { upload, onComplete } = await setUp()
  const { headers } = await fetch(await upload('IMG_1.HEIC', ''))
  expect(headers.get('content-type')).toBe('image/heic')
  expect(headers.get('content-disposition')).toBe('inline; filename=IMG_1.HEIC')
  expect(onComplete).toHaveBeenLastCalledWith(expect.objectContaining({ type: 'image/heic' }))
})
