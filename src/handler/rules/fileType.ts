// What a file is, by its first bytes, and whether the app takes that.
import { accepts, type Accept } from '../../utils/accept'
import { toHex } from '../../utils/hex'
import { essenceOf, mimeTypeOf } from '../../utils/mimeType'
import { Refusal, wrongType } from '../http/replies'

const UNKNOWN = 'application/octet-stream'

/** Types that share a container. The first bytes do not tell them apart, so within one the browser's word stands. */
const FAMILIES = [
  /^(application|model)\/(zip$|.*(\+zip$|officedocument|opendocument|macroenabled|(java|package)-archive|kmz|vnd\.apple\.|3mf))/,
  // An Office file with a password is in the older container too.
  /^application\/.*(x-cfb|msword|ms-(excel|powerpoint|outlook|project)|visio|x-msi|officedocument)/,
  // Programs export these under Office's extensions, and Office opens them.
  /^application\/(msword|rtf)$/,
  /^application\/(msword|vnd\.ms-excel|xml)$/,
  /^(audio|video)\/(mp4|quicktime|3gpp2?|x-m4b)$/,
  /^(audio|video)\/(webm|x-matroska)$/,
  /^(audio|video|application)\/(ogg|opus)$/,
  // Each may begin with a long ID3 tag.
  /^audio\/(mpeg|aac|flac|vnd\.dlna\.adts)$/,
  /^video\/(mpeg|mp1s|mp2p)$/,
  /^video\/(x-msvideo|vnd\.avi)$/,
  /ms-(asf|wmv|wma)$/,
  /^image\/hei[cf]/,
  /^image\/(heif|avif)$/,
  /^image\/a?png$/,
  /^image\/(x-icon|vnd\.microsoft\.icon)$/,
  /^image\/(tiff|x-(adobe|canon|nikon|sony|olympus|panasonic|pentax)-)/,
  /^application\/(postscript|eps)$/,
  /^(image\/svg\+|(application|text|model)\/(.*\+)?)xml$/,
]

/** These have a signature that a sound file may lack, or hold further on than is read. */
const SIGNATURE_IS_OPTIONAL = /^text\/|\/(xml|x-tar|stl|mp2t|x-apple-diskimage|vnd\.ms-outlook|pgp-encrypted)$/
const IS_TEXT = /^text\/|^message\/|^application\/(.*\+)?(json|xml)$|^image\/svg\+xml$/
const IS_MEDIA = /^(image|audio|video)\//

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

/** Sound files that file-type misses, by their first 1,024 bytes. */
const MORE_SIGNATURES = [
  // Its directory, which file-type reads, is often at the end.
  { mime: 'image/tiff', ext: 'tif', pattern: /^(49492a00|4d4d002a)/ },
  // RF64, for recordings over 4 GB.
  { mime: 'audio/wav', ext: 'wav', pattern: /^52463634.{8}57415645/ },
  // An ID3 tag, or zeros, before the first frame.
  { mime: 'audio/mpeg', ext: 'mp3', pattern: /^(4944330[234]|(00)+ff[ef])/ },
  // Readers allow other bytes before "%PDF-", and some programs do write a line there.
  { mime: 'application/pdf', ext: 'pdf', pattern: /^(..)*255044462d3\d/ },
]

function otherSignatureIn(sample: Uint8Array): { mime: string; ext: string } | undefined {
  const start = toHex(sample.subarray(0, 1024))
  return MORE_SIGNATURES.find(({ pattern }) => pattern.test(start))
}

async function examine(sample: Uint8Array): Promise<Findings> {
  // It is an ES module only, which a CommonJS program cannot always require.
  const { fileTypeFromBuffer, supportedMimeTypes } = await import('file-type/core')
  // It throws where a header promises more than the sample holds.
  const signature = await fileTypeFromBuffer(sample).catch(() => undefined)
  const { mime, ext } = signature ?? otherSignatureIn(sample) ?? {}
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
  if (hasSignature(type)) return false
  if (IS_TEXT.test(type)) return isText || !found
  return !found && !(isText && IS_MEDIA.test(type))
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
  const named = mimeTypeOf({ name: file.name, type: '' })
  const typeIfSaid = (said: string): string => (canBe(said, findings) ? said : found?.type) || UNKNOWN
  const isAcceptedType = (type: string): boolean => accepts({ name: '', type }, accept)

  // A type that cannot be checked does not stand in for an extension that can.
  const type = typeIfSaid(!found && findings.hasSignature(named) ? named : claimed)
  if (isAcceptedType(type)) return type
  // Windows calls a CSV file Excel's, and apps write their `accept` to match.
  if (stated && type === claimed && isAcceptedType(stated)) return essenceOf(stated)
  // An extension that is unknown here, such as `.sketch`, may stand for any content.
  const name = !named || canBe(named, findings) ? file.name : `file.${found?.extension ?? ''}`
  if (accepts({ name, type: 'no/type' }, accept)) return named ? typeIfSaid(named) : type
  if (!accepts({ name: file.name, type: stated }, accept)) throw wrongType()
  throw new Refusal(415, "The file's content is not what its name says, and that type is not accepted.")
}
