const CONTROL = 'button:enabled,input[type=file]:enabled'

/** Gives the focus of a control that is about to vanish to the nearest one that remains. */
export function rescueFocus(control: HTMLElement): void {
  const row = control.closest('[role=listitem]') ?? control.closest('[data-file-id]')
  const neighbours = [row?.nextElementSibling, row?.previousElementSibling]
  const ancestors: Element[] = []
  for (let parent = control.parentElement; parent; parent = parent.parentElement) {
    ancestors.push(parent)
    if (parent.matches('[data-drag]')) break
  }
  // By then React has finished changing the page.
  queueMicrotask(() => {
    const { activeElement, body } = control.ownerDocument
    if (control.isConnected || activeElement !== body) return
    // Further away than a neighbour, a button would act on a file that the person was not looking at.
    const picker = ancestors.at(-1)?.querySelector('input[type=file]')?.parentElement
    for (const place of [row, ...neighbours, picker, ...ancestors]) {
      const controls = place?.isConnected ? [...place.querySelectorAll<HTMLElement>(CONTROL)] : []
      // In a neighbour, the same button as before. In its own row, the one that took its place.
      const same = controls.find(({ dataset }) => dataset.action === control.dataset.action)
      const next = same ?? controls.find(({ dataset }) => dataset.action !== 'reorder')
      if (next) return next.focus()
    }
  })
}
