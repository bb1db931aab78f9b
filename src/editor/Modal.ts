import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot, type Root } from 'react-dom/client'
import { isInDisabledFieldset } from '../utils/page'
import { placeInAppModal } from './appModal'
import { focusedIn, returnFocus } from './focus'
import { catchKeys, keepEventsInside } from './shield'
import { addStyles } from './styles'
import type { Slot } from './types'

/** A modal that is hidden or disabled with its zone would lock the whole page. */
function isUsable(dialog: HTMLDialogElement): boolean {
  return dialog.getClientRects().length > 0 && !isInDisabledFieldset(dialog)
}

/**
 * The `<dialog>`, which is a React root of its own. So it needs no zone, keeps the person's work when its zone goes,
 * and sends no React event up through the app.
 */
export class Modal {
  readonly #dialog = document.createElement('dialog')
  readonly #root: Root
  readonly #resizes = new ResizeObserver(() => this.#placeSoon())
  readonly #disablings = new MutationObserver(() => this.#place())
  readonly #onCancel: () => void
  #slots: Slot[] = []
  #opener: Element | null | undefined
  #releaseKeys: (() => void) | undefined
  #isClosed = false

  constructor(onCancel: () => void) {
    const dialog = this.#dialog
    this.#onCancel = onCancel
    dialog.className = 'dzu-editor'
    dialog.tabIndex = -1
    // A phone's Back button. The browser may close the dialog whatever we say, though more pictures wait.
    dialog.addEventListener('cancel', (event) => {
      event.preventDefault()
      onCancel()
    })
    dialog.addEventListener('close', () => this.#place())
    this.#root = createRoot(dialog)
    keepEventsInside(dialog)
    this.#resizes.observe(dialog)
  }

  show(content: ReactElement, slots: Slot[], attributes: Record<string, string | undefined>): void {
    for (const [name, value] of Object.entries(attributes)) {
      if (value) this.#dialog.setAttribute(name, value)
      else this.#dialog.removeAttribute(name)
    }
    this.#slots = slots
    this.#place()
    // At once, since the picture that it showed until now may have been closed.
    flushSync(() => this.#root.render(content))
  }

  close(): void {
    const slot = this.#slots.find(({ element }) => element.contains(this.#dialog)) ?? this.#slots[0]
    this.#isClosed = true
    this.#resizes.disconnect()
    this.#leave()
    this.#root.unmount()
    returnFocus(this.#opener, slot?.zone ?? slot?.element.parentElement)
  }

  /** A change of size inside a `ResizeObserver` is reported as an error. */
  #placeSoon(): void {
    if (!isUsable(this.#dialog)) setTimeout(() => this.#place())
  }

  /** In the first zone where it can be used, or else in the app's modal or the body. */
  #place(): void {
    if (this.#isClosed || (this.#dialog.open && isUsable(this.#dialog))) return
    const places = this.#slots.map(({ element }) => element).filter(({ isConnected }) => isConnected)
    const page = places[0]?.ownerDocument ?? document
    this.#opener ??= focusedIn(page)
    for (const place of [...places, placeInAppModal(page, this.#opener), page.body]) {
      if (!place) continue
      this.#openIn(place)
      if (isUsable(this.#dialog)) return
    }
  }

  #openIn(place: Element): void {
    this.#leave()
    addStyles(place)
    place.append(this.#dialog)
    this.#releaseKeys = catchKeys(this.#dialog, this.#onCancel)
    this.#disablings.observe(place.getRootNode(), { subtree: true, attributeFilter: ['disabled'] })
    this.#dialog.showModal()
  }

  #leave(): void {
    this.#releaseKeys?.()
    this.#disablings.disconnect()
    this.#dialog.close()
    this.#dialog.remove()
  }
}
