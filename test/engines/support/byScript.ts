// Drops and pastes that a script makes. Unlike real ones, they carry files in WebKitGTK too.
import type { Tab } from './Tab'

/** Files by name, with their text. Or else a folder whose one file comes when the page calls `finishFolder()`. */
type Content = Record<string, string> | 'a slow folder'

/** Runs in the page. */
function dispatch({ selector, types, content }: { selector: string; types: string[]; content: Content }): void {
  function slowFolder() {
    const file = { isFile: true, fullPath: '/trip/a.txt', file: (give) => give(new File(['a'], 'a.txt')) }
    const batches = [[file], []]
    const finished = new Promise((finishFolder) => Object.assign(window, { finishFolder }))
    const readEntries = (give) => finished.then(() => give(batches.shift()))
    const entry = { isDirectory: true, fullPath: '/trip', createReader: () => ({ readEntries }) }
    return { types: ['Files'], items: [{ kind: 'file', type: '', webkitGetAsEntry: () => entry }] }
  }
  function files() {
    const transfer = new DataTransfer()
    for (const [name, text] of Object.entries(content))
      transfer.items.add(new File([text], name, { type: 'text/plain' }))
    return transfer
  }

  const value = content === 'a slow folder' ? slowFolder() : files()
  const target = document.querySelector<HTMLElement>(selector)!
  for (const type of types) {
    if (type === 'paste') target.focus()
    const [Kind, key] = type === 'paste' ? [ClipboardEvent, 'clipboardData'] : [DragEvent, 'dataTransfer']
    const event = new Kind(type, { bubbles: true, cancelable: true, composed: true })
    // Firefox ignores the constructor's `clipboardData`.
    target.dispatchEvent(Object.defineProperty(event, key, { value }))
  }
}

async function send(page: Tab, selector: string, types: string[], content: Content): Promise<void> {
  await page.at(selector)
  await page.evaluate(dispatch, { selector, types, content })
}

export const dropByScript = (page: Tab, selector: string, content: Content): Promise<void> =>
  send(page, selector, ['dragenter', 'dragover', 'drop'], content)

export const pasteByScript = (page: Tab, selector: string, content: Content): Promise<void> =>
  send(page, selector, ['paste'], content)
