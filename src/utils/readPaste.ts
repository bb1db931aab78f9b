import { accepts, type Accept } from './accept'
import { aimOf, isInTextField, readFiles, type FileEvent, type Gathered } from './filesFromEvent'
import { picturesIn, textIn } from './htmlPictures'
import type { FileError } from './rules'

export const LINKED_PICTURE: FileError = {
  code: 'linked-picture',
  message: 'Only a link to the picture was pasted. Save the picture as a file, then add it',
}

/** In plain text, U+FFFC stands where a picture was. */
const WORDS = /[^\s\uFFFC]/

function takesPictures(accept: Accept | undefined): boolean {
  return ['png', 'jpeg', 'jpg', 'gif', 'webp'].some((kind) =>
    accepts({ name: `a.${kind}`, type: `image/${kind}` }, accept),
  )
}

function readHtml(event: FileEvent, accept: Accept | undefined): Gathered | undefined {
  const [html = '', text = ''] = ['text/html', 'text/plain'].map((type) => event.clipboardData?.getData?.(type))
  if (isInTextField(event) && (WORDS.test(text) || WORDS.test(textIn(html)))) return undefined
  const found = picturesIn(html)
  // Unlike a zone, a rich text field can show a picture that is only a link.
  found.hasLinkedPicture &&= takesPictures(accept) && !aimOf(event)?.isContentEditable
  return found.files.length + found.unreadable.length > 0 || found.hasLinkedPicture ? found : undefined
}

/** What a paste brings to a zone: files, or else pictures in HTML. Nothing, if it has neither or is text for a field. */
export function readPaste(
  event: FileEvent,
  accept: Accept | undefined,
  isWanted: () => boolean,
): Gathered | Promise<Gathered> | undefined {
  const { files, items, types }: Partial<DataTransfer> = event.clipboardData ?? {}
  if (!files?.length && !Array.from(items ?? []).some(({ kind }) => kind !== 'string')) return readHtml(event, accept)
  // Office programs copy a picture of the text along with it.
  return isInTextField(event) && types?.includes('text/plain') ? undefined : readFiles(event, isWanted)
}

/** What could not become a file, for a zone that has no notice of its own. */
export function errorsOf({ unreadable, hasLinkedPicture }: Gathered): FileError[] {
  const errors: FileError[] = hasLinkedPicture ? [{ ...LINKED_PICTURE }] : []
  if (unreadable.length > 0)
    errors.push({ code: 'file-unreadable', message: `Could not read ${unreadable.join(', ')}` })
  return errors
}
