// What names an uploaded file in a form.
import type { FileWithMeta, StoredAs } from '../../files/types'
import type { Settings } from '../../options/settings'
import { exactJson } from '../../transports/reply'
import { replyText } from '../../transports/sendRequest'
import { callApp } from '../../utils/callApp'
import { check } from '../../utils/check'
import { detailsOf, isTagged } from '../selectors'

export type Naming = Omit<StoredAs, 'id'> & { id?: string }

export const isId = (id: unknown): id is string | number => (typeof id === 'string' && id !== '') || Number.isFinite(id)

/** It ends with the page, so a draft must not hold it. */
const unlessBlob = (url: unknown): string | undefined =>
  typeof url === 'string' && !/^\s*blob:/i.test(url) ? url : undefined

/** With nowhere to upload, a valid file is done, though no server has it. */
const wasUploaded = (file: FileWithMeta): boolean => detailsOf(file).percent > 0 && isTagged(file, 'succeeded')

function replyAsText({ meta: { response, name }, xhr }: FileWithMeta): string {
  return (typeof response === 'string' ? response : exactJson(response, xhr && replyText(xhr))) || name
}

/** The results of the tus and S3 adapters hold the server's reply. */
function idInReply(file: FileWithMeta): string | undefined {
  const result = Object(file.meta.response)
  const id: unknown = result.id ?? result.reply?.id
  if (!isId(id)) return undefined
  if (typeof id === 'string' || Number.isSafeInteger(id)) return String(id)
  // Parsing has rounded it, so its digits are taken from the text.
  const written = Array.from(replyAsText(file).matchAll(/"id"\s*:\s*([\d.eE+-]+)/g), (match) => match[1])
  return written.find((digits) => Number(digits) === id) ?? String(id)
}

function askApp(file: FileWithMeta, toStored: NonNullable<Settings['toStored']>): Naming {
  const { id, previewUrl, href }: Partial<StoredAs> = Object(toStored(file))
  check(isId(id), 'toStored', `must return { id }, and gave no id for ${JSON.stringify(detailsOf(file).name)}`)
  return { id: String(id), previewUrl, href }
}

function findNaming(file: FileWithMeta, toStored: Settings['toStored']): Naming | undefined {
  const { stored } = detailsOf(file)
  if (stored) return { ...stored, id: stored.url }
  if (!wasUploaded(file)) return undefined
  return callApp(() => (toStored ? askApp(file, toStored) : { id: idInReply(file) ?? replyAsText(file) }))
}

/** It has no `id` unless the server has the file. If `toStored` fails, that is reported, and there is none either. */
export function storedAs(file: FileWithMeta, toStored: Settings['toStored']): Naming {
  const { id, previewUrl, href } = findNaming(file, toStored) ?? {}
  return { id, previewUrl: unlessBlob(previewUrl), href: unlessBlob(href) }
}

/** A native form posts a file that the server has as what names it there, and any other as its bytes. */
export function postedValue(file: FileWithMeta, toStored: Settings['toStored']): string | File {
  const { stored } = file.meta
  if (stored) return stored.url
  if (!wasUploaded(file)) return file.file
  return (toStored && storedAs(file, toStored).id) || replyAsText(file)
}
