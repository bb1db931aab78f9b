// A program that serves the handler on the folder in its argument. Any DELETE deletes the upload that its path names.
import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { serve } from '../support/serve'

const uploads = createUploadHandler({
  storage: diskStorage({ directory: process.argv[2] }),
  maxBytes: 1e9,
  authorize: () => 'tester',
})
const remove = ({ url }) => uploads.delete(url.split('/').at(-1)).then(() => new Response(null, { status: 204 }))
const { url } = await serve(
  toNodeHandler((request) => (request.method === 'DELETE' ? remove(request) : uploads(request))),
)
console.log(`${url}/`)
