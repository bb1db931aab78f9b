import { closeAfterTest } from '../support/fixtures'
import { MIB } from './content'
import { startTusStack, type TusStack } from './tusStack'

export const SUPABASE_CHUNK = 6 * MIB
export const SUPABASE_PATH = '/storage/v1/upload/resumable'

const KEY_PUNCTUATION = "/!-.*'() &$@=;:+,?"
const isValidKey = (key: string): boolean => [...key].every((char) => /\w/.test(char) || KEY_PUNCTUATION.includes(char))

function refuse(status: number, body: string): never {
  throw { status_code: status, body }
}

/** @tus/server with the rules of Supabase Storage. It has one bucket, `uploads`, and one user, whose token is `ada`. */
export async function startSupabase() {
  const objects = new Map<string, { id: string; contentType: string }>()
  const refuseIfTaken = (name: string): void => void (objects.has(name) && refuse(409, 'The resource already exists'))
  const tus: TusStack = await startTusStack(
    { keepAlive: false },
    {
      path: SUPABASE_PATH,
      async onIncomingRequest({ method, headers }, id) {
        if (headers.get('authorization') !== 'Bearer ada') refuse(403, 'Invalid Compact JWS')
        if (method !== 'PATCH') return
        const { size, metadata } = await tus.store.getUpload(id)
        refuseIfTaken(metadata!.objectName!)
        const rest = size! - Number(headers.get('upload-offset'))
        if (Number(headers.get('content-length')) !== Math.min(rest, SUPABASE_CHUNK)) refuse(400, 'Wrong chunk size')
      },
      async onUploadCreate(_, { metadata }) {
        const { bucketName, objectName, contentType } = metadata ?? {}
        if (bucketName !== 'uploads') refuse(404, 'Bucket not found')
        if (!objectName || !isValidKey(objectName)) refuse(400, `Invalid key: ${objectName}`)
        if (!contentType) refuse(415, 'Invalid mime type')
        refuseIfTaken(objectName)
        return {}
      },
      async onUploadFinish(_, { id, metadata }) {
        objects.set(metadata!.objectName!, { id, contentType: metadata!.contentType! })
        return {}
      },
    },
  )
  return { ...closeAfterTest(tus), objects }
}
