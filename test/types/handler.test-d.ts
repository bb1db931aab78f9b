import { createUploader } from 'machine-dropzone'
import { endpointAdapter, type EndpointResult } from 'machine-dropzone/endpoint'
import { createUploadHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

const storage = diskStorage({ directory: 'uploads' })

const uploads = createUploadHandler({
  storage,
  maxBytes: 1e9,
  authorize: async ({ headers }) => (headers.has('cookie') ? 7 : undefined) as number | undefined,
  data: z.object({ album: z.string().transform(Number) }),
  beforeUpload: ({ data, user }) => (user > 1 ? { folder: data.album.toFixed() } : new Response(null, { status: 403 })),
  onComplete: async ({ size }) => (size > 0 ? { row: 1, at: new Date() } : new Response(null, { status: 422 })),
})

test("the server gets the schema's output and the user's type", async () => {
  const [upload] = await uploads.claim(new FormData().getAll('files'), 7)
  expectTypeOf(upload!.data).toEqualTypeOf<{ album: number }>()
  expectTypeOf(upload!.user).toEqualTypeOf<number>()
  // @ts-expect-error: the users are numbers.
  void uploads.claim([], '7')
})

test("the browser gives the schema's input, and gets the result as JSON", () => {
  const adapter = endpointAdapter<typeof uploads>({ endpoint: '/api/upload' })
  const [file] = createUploader({ adapter, data: { album: '3' } }).getFiles()
  expectTypeOf(file!.meta.response).toEqualTypeOf<EndpointResult<{ row: number; at: string }> | undefined>()
  // @ts-expect-error: `album` is sent as text.
  createUploader({ adapter, data: { album: 3 } })
})

test('with no handler, schema or callback, nothing is assumed', () => {
  const plain = createUploadHandler({ storage, maxBytes: 1, authorize: () => 'a' })
  expectTypeOf(endpointAdapter({ endpoint: '/' })).returns.resolves.toEqualTypeOf<EndpointResult<unknown>>()
  expectTypeOf(endpointAdapter<typeof plain>({ endpoint: '/' })).returns.resolves.toEqualTypeOf<
    EndpointResult<undefined>
  >()
})
