import type { FileWithMeta } from 'machine-dropzone'

/** A sign-in page comes with the status 200 too. Only an id says that the server has stored the file. */
function checkReply({ body }: { body: unknown }): void {
  if (!Object(body).id) throw new Error('The file was not saved')
}

export const getUploadParams = () => ({ url: '/upload', checkReply })

export function toStored({ meta }: FileWithMeta) {
  const { id } = Object(meta.response)
  return { id, href: `/files/${id}`, previewUrl: meta.type.startsWith('image/') ? `/files/${id}` : undefined }
}

/** The server answers once it has scanned the file. */
export async function scan({ meta }: FileWithMeta, { signal }: { signal: AbortSignal }): Promise<void> {
  const reply = await fetch(`/scan/${Object(meta.response).id}`, { method: 'POST', signal })
  const { isClean, message = 'The file could not be scanned' } = await reply.json()
  if (!isClean) throw new Error(message)
}
