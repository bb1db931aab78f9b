import { CROPPER_STYLES } from './cropperStyles'
import { DIALOG_STYLES } from './dialogStyles'

const sheets = new WeakMap<Document, CSSStyleSheet>()

/** As an adopted sheet: it needs no bundler, reaches into a shadow root, and no Content-Security-Policy forbids it. */
export function addStyles(place: Element): void {
  const page = place.ownerDocument
  const root = place.getRootNode() as Document | ShadowRoot
  let sheet = sheets.get(page)
  if (!sheet) {
    sheet = new (page.defaultView ?? window).CSSStyleSheet()
    sheet.replaceSync(DIALOG_STYLES + CROPPER_STYLES)
    sheets.set(page, sheet)
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
}
