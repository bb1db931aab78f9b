import { createUploadHandler } from 'machine-dropzone/handler'
import { memoryStorage } from './memoryStorage'

export const LARGEST_FILE = 100 * 1024 ** 2
const CAPACITY = 250 * 1024 ** 2

export interface StoredFile {
  name: string
  size: number
}

export interface StandIn {
  answer: (request: Request) => Promise<Response>
  close: () => void
}

const refusal = (status: number, message: string): Response => Response.json({ message }, { status })

/** The server of the examples: the package's own handler at `/api/upload`, and a plain route at `/upload`. */
export function createStandIn(onStored: (file: StoredFile) => void): StandIn {
  const urls: string[] = []
  const uploads = createUploadHandler({
    storage: memoryStorage(CAPACITY),
    maxBytes: LARGEST_FILE,
    authorize: () => 'reader',
    onComplete: ({ name, size }) => onStored({ name, size }),
  })
  let postedBytes = 0

  async function receiveForm(request: Request): Promise<Response> {
    const form = await request.formData().catch(() => new FormData())
    const file = [...form.values()].find((value) => value instanceof File)
    if (!file) return refusal(400, 'The request must be a form with a file.')
    const { name, size, type } = file
    if (postedBytes + size > CAPACITY) return refusal(413, 'The stand-in is full. Reload the page to empty it.')
    postedBytes += size
    // Opened at this address, an HTML or SVG file would run its scripts as the site.
    const isInert = /^image\/(png|jpeg|gif|webp|avif)$/.test(type)
    const url = URL.createObjectURL(file.slice(0, size, isInert ? type : 'application/octet-stream'))
    urls.push(url)
    onStored({ name, size })
    return Response.json({ id: `file-${urls.length}`, name, size, url })
  }

  return {
    async answer(request) {
      const { pathname } = new URL(request.url)
      if (pathname === '/upload' && request.method === 'POST') return receiveForm(request)
      if (!pathname.startsWith('/api/upload/')) return refusal(404, 'The stand-in has no such route.')
      // The handler needs WebCrypto.
      return isSecureContext ? uploads(request) : refusal(400, 'This example needs HTTPS or localhost.')
    },
    close: () => urls.forEach((url) => URL.revokeObjectURL(url)),
  }
}
