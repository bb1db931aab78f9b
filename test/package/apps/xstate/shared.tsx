import type { UploadParams } from 'machine-dropzone/machines'
import { StrictMode, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { waitFor, type AnyActorRef } from 'xstate'

export const getUploadParams = (): UploadParams => ({ url: '/upload' })

/** Its content is its name, so that the server can tell which file has arrived whole. */
export const fileNamed = (name: string): File => new File([name], name)

export async function until(actor: AnyActorRef, state: string | object): Promise<void> {
  await waitFor(actor, (snapshot) => snapshot.matches(state), { timeout: 30_000 })
}

/** Renders in StrictMode, and resolves with the page's text once that matches. */
export function show(app: ReactNode, goal: RegExp): Promise<string> {
  const root = document.getElementById('root')!
  createRoot(root).render(<StrictMode>{app}</StrictMode>)
  return new Promise((resolve) => {
    const look = () => goal.test(root.textContent) && resolve(root.textContent)
    new MutationObserver(look).observe(root, { subtree: true, childList: true, characterData: true })
  })
}
