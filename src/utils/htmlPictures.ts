// Pasted HTML is only searched as text. So nothing in it runs or loads, and no Content Security Policy objects.
import type { Gathered } from './filesFromEvent'

/** A comment or a tag. One that is never closed still matches, or each `<` would search to the end again. */
const MARKUP = /<!--[^]*?(?:-->|$)|<[a-z/](?:[^>"']+|"[^"]*"?|'[^']*'?){0,1000}>?/gi
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]*))["']?)?/g
const PICTURE_URL = /^data:(image\/([\w.-]+)[\w+.-]*)([^,]*),/i

/** Those that browsers write when they copy an attribute. */
const ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', nbsp: '\u00A0' }

function sourceOf(tag: string): string | undefined {
  if (!/^<img\s/i.test(tag)) return undefined
  for (const [, name, doubleQuoted, singleQuoted, bare] of tag.matchAll(ATTRIBUTE)) {
    if (name!.toLowerCase() === 'src') return (doubleQuoted ?? singleQuoted ?? bare)?.trim()
  }
  return undefined
}

/** A string with one character for each byte. */
function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})|[^ -~]+/gi, (match, hex?: string) =>
    hex
      ? String.fromCharCode(parseInt(hex, 16))
      : Array.from(new TextEncoder().encode(match), (byte) => String.fromCharCode(byte)).join(''),
  )
}

/** Throws if the data is broken. */
function decode(data: string, isBase64: boolean): Uint8Array<ArrayBuffer> {
  const text = percentDecode(data.replace(/&(\w+);/g, (match, name: string) => ENTITIES[name] ?? match))
  const binary = isBase64 ? atob(text) : text
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index)
  return bytes
}

function fileAt(url: string, stem: string): File | undefined {
  const [header, type, subtype, parameters] = PICTURE_URL.exec(url) ?? []
  if (!header) return undefined
  const extension = subtype!.toLowerCase().replace('jpeg', 'jpg')
  try {
    return new File([decode(url.slice(header.length), /;base64$/i.test(parameters!))], `${stem}.${extension}`, { type })
  } catch {
    return undefined
  }
}

/** The pictures whose bytes are in the HTML, named as browsers name a pasted screenshot. */
export function picturesIn(html: string): Gathered {
  const sources = [...new Set(html.match(MARKUP)?.flatMap((tag) => sourceOf(tag) || []))]
  const embedded = sources.filter((source) => /^data:/i.test(source))
  const gathered: Gathered = { files: [], unreadable: [], hasLinkedPicture: embedded.length < sources.length }
  for (const [index, url] of embedded.entries()) {
    const stem = index === 0 ? 'image' : `image-${index + 1}`
    const file = fileAt(url, stem)
    if (file) gathered.files.push(file)
    else gathered.unreadable.push(stem)
  }
  return gathered
}

export function textIn(html: string): string {
  return html.replace(MARKUP, '')
}
