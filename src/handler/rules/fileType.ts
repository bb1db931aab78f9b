// What a file is, by its first bytes, and whether the app takes that.
import { accepts, type Accept } from '../../utils/accept'
import { essenceOf, mimeTypeOf } from '../../utils/mimeType'
import { Refusal, wrongType } from '../http/replies'

const UNKNOWN = 'application/octet-stream'

/** Types that share a container. The first bytes do not tell them apart, so within one the browser's word stands. */
const FAMILIES = [
  /[/+]zip$|officedocument|opendocument|macroenabled|java-archive|package-archive|earth\.kmz|vnd\.apple\.(pages|numbers|keynote)|3mf/,
  // An Office file with a password is in the older container too.
  /x-cfb|msword|ms-(excel|powerpoint|outlook|project)|visio|x-msi|officedocument/,
  /^(audio|video)\/(mp4|quicktime|3gpp2?|x-m4b)$/,
  /^(audio|video)\/(webm|x-matroska)$/,
  /\/(ogg|opus)$/,
  /^audio\/(mpeg|aac|vnd\.dlna\.adts)$/,
  /^video\/(mpeg|mp1s|mp2p)$/,
  /^video\/(x-msvideo|vnd\.avi)$/,
  /ms-(asf|wmv|wma)$/,
  /^image\/hei[cf]/,
  /^image\/a?png$/,
  /^image\/(x-icon|vnd\.microsoft\.icon)$/,
  /^image\/(tiff|x-(adobe|canon|nikon|sony|olympus|panasonic|pentax)-)/,
  /^application\/(postscript|eps)$/,
  /[/+]xml$/,
]

/** These have a signature that a sound file may lack, or hold further on than is read. */
const SIGNATURE_IS_OPTIONAL = /^text\/|\/(xml|x-tar|stl|mp2t|x-apple-diskimage|vnd\.ms-outlook|pgp-encrypted)$/
const IS_TEXT = /^text\/|^message\/|[/+](json|xml)$/

interface Findings {
  /** What the signature says, if there is one. */
  found?: { type: string; extension: string }
  isText: boolean
  hasSignature: (type: string) => boolean
}

/** Text in UTF-16 begins with its mark. In any other encoding, it has no control character but white space. */
function looksLikeText(sample: Uint8Array): boolean {
  const hasMark = ['255,254', '254,255'].includes(sample.subarray(0, 2).join())
  return hasMark || sample.every((byte) => byte >= 26 || (byte >= 9 && byte <= 13))
}

/** Readers take a PDF whose header is within its first 1,024 bytes, and some programs do write a line before it. */
const holdsPdfHeader = (sample: Uint8Array): boolean =>
  /%PDF-\d/.test(new TextDecoder().decode(sample.subarray(0, 1024)))

async function examine(sample: Uint8Array): Promise<Findings> {
  // It is an ES module only, which a CommonJS program cannot always require.
  const { fileTypeFromBuffer, supportedMimeTypes } = await import('file-type/core')
  // It throws where a header promises more than the sample holds.
  const signature = await fileTypeFromBuffer(sample).catch(() => undefined)
  const { mime, ext } = signature ?? (holdsPdfHeader(sample) ? { mime: 'application/pdf', ext: 'pdf' } : {})
  const signed = ['video/x-matroska', 'video/x-msvideo', 'application/vnd.rar']
  return {
    found: mime && ext ? { type: mimeTypeOf({ type: mime }), extension: ext } : undefined,
    isText: looksLikeText(sample),
    hasSignature: (type) =>
      (supportedMimeTypes.has(type) || signed.includes(type)) && !SIGNATURE_IS_OPTIONAL.test(type),
  }
}

const areAkin = (first: string, second: string): boolean =>
  first === second || FAMILIES.some((family) => family.test(first) && family.test(second))

/** Whether the bytes can be of this type. A table that begins with "BMW" has the signature of a bitmap. */
function canBe(type: string, { found, isText, hasSignature }: Findings): boolean {
  if (found && areAkin(type, found.type)) return true
  return !hasSignature(type) && (!found || (isText && IS_TEXT.test(type)))
}

/** The type to store. It throws unless the app takes the file, as the browser describes it or as its bytes do. */
export async function checkedType(
  file: { name: string; type: string },
  sample: Uint8Array,
  accept: Accept,
): Promise<string> {
  const findings = await examine(sample)
  const { found } = findings
  // Of a list such as `image/png,text/html`, a browser believes the last.
  const stated = /^[\w.+-]+\/[\w.+-]+$/.test(essenceOf(file.type)) ? file.type : ''
  const claimed = mimeTypeOf({ name: file.name, type: stated })
  const type = (canBe(claimed, findings) ? claimed : found?.type) || UNKNOWN

  // An extension that is unknown here, such as `.sketch`, may stand for any content.
  const named = mimeTypeOf({ name: file.name, type: '' })
  const name = !named || canBe(named, findings) ? file.name : `file.${found?.extension ?? ''}`
  if (accepts({ name, type }, accept) || (type === claimed && accepts({ name, type: stated }, accept))) return type
  if (!accepts({ name: file.name, type: stated }, accept)) throw wrongType()
  throw new Refusal(415, "The file's content is not what its name says, and that type is not accepted.")
}

/** As a stream, since the sample may end within a character. */
export const isUtf8 = (sample: Uint8Array): boolean =>
  !new TextDecoder().decode(sample, { stream: true }).includes('\ufffd')
