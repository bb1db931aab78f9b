import { create as contentDisposition } from 'content-disposition'
import { accepts, type Accept } from '../../utils/accept'
import { essenceOf, isVagueType, mimeTypeOf } from '../../utils/mimeType'
import { nameForDownload } from './fileNames'

/** Types that a browser shows without running a script. PDF is not among them: it can hold JavaScript. */
const SHOWN_INLINE = Object.entries({
  image: ['apng', 'avif', 'bmp', 'gif', 'heic', 'heif', 'jpeg', 'jxl', 'png', 'tiff', 'webp'],
  audio: ['aac', 'flac', 'mp4', 'mpeg', 'ogg', 'wav', 'webm', 'x-m4a', 'x-wav'],
  video: ['mp4', 'mpeg', 'ogg', 'quicktime', 'webm'],
  text: ['plain'],
}).flatMap(([kind, subtypes]) => subtypes.map((subtype) => `${kind}/${subtype}`))

interface DescribedFile {
  name: string
  type: string
  /** Whether it is UTF-8, if it is text. */
  utf8: boolean
}

export interface ContentHeaders {
  ContentType: string
  ContentDisposition?: string
}

/** Text with no parameter. HTML and XML name their encoding themselves. */
const UNLABELLED_TEXT = /^text\/(?!html$|xml$)[\w.+-]+$/i
const UTF8_LABEL = '; charset=utf-8'

/** The extension decides where the browser does not know, unless that gives a type which the app does not take. */
export function likelyType(file: DescribedFile, accept: Accept): string {
  const stated = file.type.trim()
  const guessed = isVagueType(essenceOf(stated)) ? mimeTypeOf(file) : ''
  return (accepts({ ...file, type: guessed }, accept) && guessed) || stated || 'application/octet-stream'
}

/** What a file is stored with, and so served with. */
export function contentHeadersFor(file: DescribedFile): ContentHeaders {
  const { type } = file
  // Without a label, a browser reads text in a legacy encoding.
  const ContentType = file.utf8 && UNLABELLED_TEXT.test(type) ? type + UTF8_LABEL : type
  // Of a list such as `image/png;a=b,text/html`, a browser believes the last.
  const isHarmless = !type.includes(',') && SHOWN_INLINE.includes(essenceOf(type))
  const name = nameForDownload(file.name) || undefined
  if (isHarmless && !name) return { ContentType }
  return { ContentType, ContentDisposition: contentDisposition(name, { type: isHarmless ? 'inline' : 'attachment' }) }
}

/** An object's type as an app would compare it, without the label that was added here. */
export function withoutLabel(contentType: string): string {
  return contentType.replace(/; ?charset=utf-8$/i, '')
}
