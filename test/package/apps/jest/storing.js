/** @jest-environment node */
import { createUploadHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'

test('the handler finds the type of a file, and stores it', async () => {
  const storage = diskStorage({ directory: 'uploads' })
  const handler = createUploadHandler({ storage, maxBytes: 100, authorize: () => 'ada' })
  const json = JSON.stringify({ token: 'a'.repeat(32), name: 'a', type: '', size: 6 })
  const request = { method: 'PUT', body: `${json.length} 6 -\n${json}GIF89a` }
  const reply = await handler(new Request('http://127.0.0.1/upload/v1/files', request))
  expect(await reply.json()).toMatchObject({ status: 200, body: { type: 'image/gif' } })
})
