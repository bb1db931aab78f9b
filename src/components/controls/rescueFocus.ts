const CONTROL = 'button:enabled,input[type=file]:enabled'

/** The row that holds a control, with any elements that the app has wrapped around that row alone. */
function rowOf(control: Element): Element | null {
  const isWrapper = (element: Element): boolean =>
    element.matches('[data-drag] *') && element.querySelectorAll('[data-file-id]').length === 1
  let row = control.closest('[data-file-id]')
  while (row?.parentElement && isWrapper(row.parentElement)) row = row.parentElement
  return row
}

/** Gives the focus of a control that is about to vanish to the nearest one that remains. */
export function rescueFocus(control: HTMLElement): void {
  const row = control.closest('[role=listitem]') ?? rowOf(control)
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
