import type { Tab } from './Tab'

/** Runs in the page. */
function noteRequests(): void {
  const requests = []
  let isInGesture = false
  for (const type of ['click', 'keydown', 'keypress', 'keyup']) {
    const note = ({ isTrusted }: Event): void => {
      isInGesture ||= isTrusted
      setTimeout(() => (isInGesture = false))
    }
    addEventListener(type, note, true)
  }
  function intercept(event: MouseEvent): void {
    const input = event.target as HTMLInputElement
    if (input.type !== 'file') return
    event.preventDefault()
    // A driver's own scripts may activate the page too, so the click must also come in the task of a real event.
    const isActivated = isInGesture && navigator.userActivation.isActive
    requests.push({ isActivated, accept: input.accept, multiple: input.multiple })
    input.dataset.asking = ''
  }
  addEventListener('click', intercept, true)
  Object.assign(window, { pickerRequests: requests })
}

/** No driver can work the file dialog, so this holds back each click on an input that would show it. */
export async function watchPicker(page: Tab) {
  await page.evaluate(noteRequests)
  return {
    requests: () => page.evaluate<{ isActivated: boolean; accept: string; multiple: boolean }[]>('pickerRequests'),
    choose: (files: Parameters<Tab['pick']>[0]) => page.pick(files, 'input[data-asking]'),
  }
}
