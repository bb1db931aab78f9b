/** A file, or an item being dragged, whose name the browser hides. */
export interface FileLike {
  name?: string
  type: string
}

// One entry a type: its subtype, which also counts as an extension, then other extensions and the names that
// platforms give it. The first entry to claim an extension keeps it.
const KNOWN_TYPES = {
  image:
    'jpeg jpg jfif image/jpg image/pjpeg,png image/x-png,gif,webp,avif,heic,heif,jxl,bmp image/x-ms-bmp,tiff tif,' +
    'svg+xml svg',
  video:
    'mp4 m4v video/x-m4v,mpeg mpg,webm,quicktime mov,x-matroska mkv video/matroska,x-msvideo avi video/avi,x-ms-wmv wmv',
  audio: 'mpeg mp3 audio/mp3,mp4 m4a audio/x-m4a,wav audio/x-wav audio/wave,flac audio/x-flac,ogg opus,aac',
  text: 'plain txt log,csv text/comma-separated-values,tab-separated-values tsv,markdown md,html,calendar ics',
  message: 'rfc822 eml',
  application:
    'pdf,json,xml text/xml,rtf text/rtf,zip application/x-zip-compressed,gzip gz tgz application/x-gzip,x-tar tar,' +
    'x-7z-compressed 7z,vnd.rar rar application/x-rar-compressed,epub+zip epub,vnd.ms-outlook msg,msword doc,' +
    'vnd.ms-excel xls,vnd.ms-powerpoint ppt,vnd.openxmlformats-officedocument.wordprocessingml.document docx,' +
    'vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx,' +
    'vnd.openxmlformats-officedocument.presentationml.presentation pptx,' +
    'vnd.oasis.opendocument.text odt,vnd.oasis.opendocument.spreadsheet ods',
}

let typesByName: Map<string, string> | undefined

function lookUp(extensionOrAlias: string): string | undefined {
  if (!typesByName) {
    typesByName = new Map()
    for (const [group, entries] of Object.entries(KNOWN_TYPES)) {
      for (const entry of entries.split(',')) {
        const names = entry.split(' ')
        for (const name of names) if (!typesByName.has(name)) typesByName.set(name, `${group}/${names[0]}`)
      }
    }
  }
  return typesByName.get(extensionOrAlias)
}

/** A type or rule in lower case, without spaces and parameters. */
export function essenceOf(type: string): string {
  return type.replace(/;.*/, '').trim().toLowerCase()
}

/** Whether a type says too little without the name. Windows gives CSV the type of Excel, and RTF that of Word. */
export function isVagueType(type: string): boolean {
  return /^$|\/(octet-stream|x-moz-file|vnd\.ms-excel|msword)$/.test(type)
}

/** The standard name of a file's type, from its extension where the platform gave none or a vague one. */
export function mimeTypeOf(file: FileLike): string {
  const type = essenceOf(file.type)
  return lookUp(isVagueType(type) ? essenceOf(/\.(\w+)$/.exec(file.name ?? '')?.[1] ?? '') : type) ?? type
}
